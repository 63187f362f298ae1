name: x
tools:
	t:
		returns: x

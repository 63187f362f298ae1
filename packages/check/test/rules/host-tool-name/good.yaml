name: demo
tools:
  read_file: { returns: a }
  read-File2: { returns: a }
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa: { returns: a }

name: demo
tools:
  convert:
    description: Convert an amount.
    input: { amount: number }
    returns: "{{amount}}"

name: demo
tools:
  emoji: { description: "For \U0001F469\U0001F3FD\u200d\U0001F4BB, \u2764\ufe0f\u200d\U0001F525 and 1\ufe0f\u20e3", returns: a }
  flag: { description: "\U0001F3F4\U000E0067\U000E0062\U000E0073\U000E0063\U000E0074\U000E007F", returns: a }
  persian: { description: "\u0645\u06cc\u200c\u062e\u0648\u0627\u0646\u062f \u200f(CSV)", returns: a }
  spaces: { description: "10\u00a0km,\tthen\na line", returns: "\ufeffa,b" }

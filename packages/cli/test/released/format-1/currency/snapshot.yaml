# The European Central Bank's reference rates, per euro.
date: "2026-04-13"
rates:
  EUR: 1
  USD: 1.1684
  JPY: 186.75
  GBP: 0.87058
  CHF: 0.9242
  CAD: 1.6177
  AUD: 1.6610
  NZD: 2.0081
  CNY: 7.9827
  HKD: 9.1507
  SGD: 1.4912
  INR: 109.0470
  KRW: 1740.86
  SEK: 10.8920
  NOK: 11.0980
  DKK: 7.4727
  PLN: 4.2543
  CZK: 24.378
  HUF: 366.90
  BRL: 5.8740
  MXN: 20.3203
  ZAR: 19.3849
  TRY: 52.2478

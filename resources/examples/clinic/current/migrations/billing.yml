- target: clinic.Invoice
  toVersion: 1
  source: clinic.Charge
  filter: paid is null
  properties:
    amount: cents / 100.0

- target: clinic.Receipt
  toVersion: 1
  source: clinic.Charge
  filter: paid is not null
  properties:
    amount: cents / 100.0

- type: rawSql
  target: clinic.Invoice
  name: write-off-pennies
  dialect: aurora
  using:
    invoices: clinic.Invoice
  sql: |
    delete from @{invoices} where amount < 0.05

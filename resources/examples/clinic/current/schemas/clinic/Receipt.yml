clinic.Receipt:
  type: object
  version: 1
  properties:
    visit:
      type: clinic.Visit!
    amount:
      type:
        decimal: {precision: 10, scale: 2}
      required: true
    paid:
      type: date

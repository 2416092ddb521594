clinic.Invoice:
  type: object
  version: 1
  properties:
    visit:
      type: clinic.Visit!
    amount:
      type:
        decimal: {precision: 10, scale: 2}
      required: true
    reminders:
      type: integer!

clinic.Charge:
  type: object
  version: 1
  properties:
    visit:
      type: clinic.Visit!
    cents:
      type: integer!
    paid:
      type: date

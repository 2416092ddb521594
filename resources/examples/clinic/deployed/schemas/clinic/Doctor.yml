clinic.Doctor:
  type: object
  version: 1
  properties:
    name:
      type: string!
    licence:
      type: string!

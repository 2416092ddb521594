clinic.Address:
  type: struct
  properties:
    line:
      type: string
    postcode:
      type: string

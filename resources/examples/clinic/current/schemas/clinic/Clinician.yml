clinic.Clinician:
  type: object
  version: 1
  properties:
    name:
      type: string!
    registration:
      type: string!
    role:
      type: string!

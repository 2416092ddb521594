clinic.Patient:
  type: object
  version: 2
  properties:
    surname:
      type: string!
    forenames:
      type: string
    born:
      type: date
    phone:
      type: string!
    home:
      type: clinic.Address
    clinician:
      type: clinic.Clinician
    allergies:
      type:
        array: string

clinic.Patient:
  type: object
  properties:
    displayName:
      type: string!
      description: Surname, then a comma, then the forenames
    born:
      type: string
    phone:
      type: string
    insurerNotes:
      type: string
    home:
      type: clinic.Address
    doctor:
      type: clinic.Doctor

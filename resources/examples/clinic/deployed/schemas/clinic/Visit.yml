clinic.Visit:
  type: object
  version: 2
  properties:
    patient:
      type: clinic.Patient!
    doctor:
      type: clinic.Doctor!
    starts:
      type: datetime!
    slots:
      type: integer!
    state:
      type: clinic.VisitState!
    attended:
      type: boolean

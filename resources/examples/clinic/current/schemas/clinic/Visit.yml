clinic.Visit:
  type: object
  version: 3
  properties:
    patient:
      type: clinic.Patient!
    clinician:
      type: clinic.Clinician!
    room:
      type: clinic.Room
    starts:
      type: datetime!
    ends:
      type: datetime!
    state:
      type: clinic.VisitState!

clinic.VisitState:
  type: enum
  values: [BOOKED, SEEN, CANCELLED, MISSED]

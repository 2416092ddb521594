- target: clinic.Visit
  fromVersion: 1
  toVersion: 2
  properties:
    slots: minutes / 15

- target: clinic.Visit
  fromVersion: 2
  toVersion: 3
  properties:
    clinician: doctor
    ends: date_add('minute', slots * 15, starts)
    state: "attended == false ? 'MISSED' : state"

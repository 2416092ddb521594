# insurerNotes is dropped: the billing office keeps its own copy.
- target: clinic.Patient
  fromVersion: 1
  toVersion: 2
  properties:
    surname: displayName.split(',')[0].trim()
    forenames: displayName.split(',')[1].trim()
    born: born.toDate('dd/MM/yyyy')
    phone: phone ?? 'not given'
    clinician: doctor

# Nurses take visits too from this release on.
- target: clinic.Clinician
  toVersion: 1
  source: clinic.Doctor
  properties:
    registration: licence
    role: "'doctor'"

clinic.Room:
  type: object
  version: 1
  properties:
    label:
      type: string!
    stepFree:
      type: boolean!
      default: true

# Marées
defaults: &port { unit: m, datum: -0.5, open: true }
ports:
  - <<: *port
    name: "広島 🌊\n"
    seen: 2031-03-01
    note: |
      two lines,
      côté nord
  - !custom [a, 'b''c', ~]

cases:
  - {name: a-number, program: '42', expect: '42'}
  - {name: a-boolean, program: 'true', expect: 'true'}
  - {name: a-string, program: '"fun"', expect: '"fun"'}

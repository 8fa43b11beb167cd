# Check the types of every listing before it is run.
typescript:
  check: true

reasons: {}

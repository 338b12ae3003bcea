# The project in which plumebook build runs the compiled models. compiled.py adds them.
name: plumebook_compiled
profile: plumebook

flags:
  send_anonymous_usage_stats: false

models:
  +materialized: refill

{{ stage_shares('fuel_splits') }}

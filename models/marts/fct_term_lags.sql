{{ rows_of('term_lags', 'inventory, lag, age, share') }}

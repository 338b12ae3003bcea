{{ config(materialized='ephemeral') }}
-- Each word in the texts of `reported_cells` and `reported_methods`, with its official spelling if it has one.
with texts as (
    select input_file, input_row, 'text' as input_column, text from {{ input('reported_cells') }}
    union all
    select input_file, input_row, 'method', method from {{ input('reported_methods') }}
    union all
    select input_file, input_row, 'emission_factor', emission_factor from {{ input('reported_methods') }}
),

typed as (
    select input_file, input_row, input_column, {{ each_of(words_of("translate(text, ',;/', '   ')")) }} as typed_word
    from texts
)

select input_file, input_row, typed.input_column, typed_word, words.word
from typed
left join {{ ref('crt_words') }} as words
    on typed.input_column = words.input_column and upper(typed.typed_word) = upper(words.word)
where typed_word <> ''

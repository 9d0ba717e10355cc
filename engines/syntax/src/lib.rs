//! FUN and LAMBDA: parsers, tree, sugar, printer and the outcome vocabulary

volmon_library(market FOLDERS . PUBLIC fmt::fmt PRIVATE ${CCTZ_LIBRARY})

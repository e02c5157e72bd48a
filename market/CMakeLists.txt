volmon_library(market FOLDERS . PUBLIC volmon_base PRIVATE ${CCTZ_LIBRARY})

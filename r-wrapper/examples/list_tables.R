list_tables()[c("name", "standing")]

list_examples()[c("name", "used_by")]

get_table("manual_x_orphanhood")

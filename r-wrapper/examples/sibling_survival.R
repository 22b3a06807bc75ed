sibling_survival(load_example("bangladesh_2003_brothers"), sibling = "brother")

attribute [irreducible] bounds

attribute [irreducible] decides

attribute [irreducible] relates

attribute [irreducible] lookup

attribute [irreducible] table_map

attribute [irreducible] table_zip

attribute [irreducible] table_all

attribute [irreducible] in_class

attribute [irreducible] in_role

attribute [irreducible] in_data

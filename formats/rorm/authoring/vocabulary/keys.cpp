#include "formats/rorm/authoring/vocabulary/keys.h"

#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

Key optionalKey(Key key)
{
    key.isRequired = false;
    return key;
}

Key sourceKey()
{
    return optionalKey({"SourceDefinedAt",
                        Content::Table,
                        {},
                        Tr::tr("Where the application's code declares this. It has no effect on the database."),
                        Place::Source});
}

QList<Key> migrationKeys(const TomlNode &table, Spelling spelling)
{
    const bool isPublished = spelling == Spelling::Published;
    return {{"Hash",
             Content::Text,
             {},
             Tr::tr("A fingerprint of all models after this migration, by which make-migrations sees that nothing has "
                    "changed. It may be left empty, and is filled in when the file is saved here.")},
            {"Initial", Content::Flag, {}, Tr::tr("True in the first migration, and false in all others.")},
            {"Dependency",
             Content::Parent,
             {},
             isPublished ? Tr::tr("The file name, without \".toml\", of the migration that runs just before this one. "
                                  "It is empty in the first.")
                         : Tr::tr("The number of the migration that runs just before this one. The first has none."),
             Place::Unknown,
             isPublished || table["Initial"].text != u"true"},
            {"Replaces",
             Content::Replaced,
             {},
             isPublished
                 ? Tr::tr("The migrations in whose place this one runs. Usually there are none.")
                 : Tr::tr("Leave this empty: the released tools discard a file that names any migration here.")},
            {"Operations",
             Content::Tables,
             {},
             Tr::tr("The changes, which run in this order and in one transaction."),
             Place::Operation}};
}

QList<Key> rawSqlKeys()
{
    const auto text = [](const char *name, Dialect dialect) {
        return Key{name, Content::Sql, dialectName(dialect),
                   Tr::tr("The one statement that runs on %1.").arg(dialectName(dialect))};
    };
    return {optionalKey({"StructureSafe", Content::Flag, Tr::tr("Changes no table or column"),
                         Tr::tr("A promise that the SQL changes no model. Without it, make-migrations can no longer "
                                "generate migrations.")}),
            text("SQLite", Dialect::Sqlite), text("Postgres", Dialect::Postgres), text("MySQL", Dialect::MySql)};
}

QList<Key> operationKeys(const QString &type, Spelling spelling)
{
    const auto model = [](const char *name) {
        return Key{name, Content::Model, Tr::tr("Model"), Tr::tr("The table, by the name that it has at this point.")};
    };
    const auto column = [](const char *name) {
        return Key{name, Content::Column, Tr::tr("Field"),
                   Tr::tr("The column, by the name that it has at this point.")};
    };
    const QString nameRule = Tr::tr(R"(Use letters, digits and "_", but no "_" at either end.)");
    const Key field{"Field", Content::Table, {}, Tr::tr("The column to add."), Place::Field};

    if (type == u"CreateModel")
        return {{"Name", Content::NewModel, Tr::tr("Name"), Tr::tr("The name of the new table.") + ' ' + nameRule},
                {"Fields",
                 Content::Tables,
                 {},
                 Tr::tr("The columns, in order. One of them is the primary key."),
                 Place::Field},
                sourceKey()};
    if (type == u"RenameModel")
        return {
            model("Old"),
            {"New", Content::NewModel, Tr::tr("New name"), Tr::tr("The table's name from here on.") + ' ' + nameRule}};
    if (type == u"DeleteModel")
        return {model("Name")};
    if (type == u"CreateField" || type == u"AddField")
        return {model(type == u"AddField" ? "Name" : "Model"), field};
    if (type == u"RenameField")
        return {model("TableName"),
                column("Old"),
                {"New", Content::NewColumn, Tr::tr("New name"),
                 Tr::tr("The column's name from here on.") + ' ' + nameRule}};
    if (type == u"DeleteField" && spelling == Spelling::Published)
        return {model("Name"), {"Field", Content::Table, {}, Tr::tr("The column to drop."), Place::DroppedField}};
    if (type == u"DeleteField" || type == u"DropFieldMaxLength")
        return {model("Model"), column("Name")};
    if (type == u"CreateIndex" || type == u"DeleteIndex")
        return {model("Model"),
                {"Index",
                 Content::Table,
                 {},
                 Tr::tr("The index. Its name in the database is made from the table's name and this."),
                 Place::Index}};
    if (type == u"SetFieldType")
        return {model("Model"),
                column("Name"),
                {"DbType", Content::ChangedType, Tr::tr("New type"),
                 Tr::tr("The column's type from here on. It cannot be varchar or choices.")}};
    if (type == u"SetFieldMaxLength")
        return {model("Model"),
                column("Name"),
                {"MaxLength", Content::Length, Tr::tr("Longest text"),
                 Tr::tr("The most characters that a value may have.")}};
    return type == u"RawSQL" ? rawSqlKeys() : QList<Key>();
}

QList<Key> annotationKeys(const QString &type)
{
    using enum Annotation::Kind;
    const auto kind = annotationNamed(type);
    if (kind == Choices)
        return {Key{"Value", Content::Choices, {}, Tr::tr("The texts that the column may hold.")}};
    if (kind == DefaultValue)
        return {Key{
            "Value",
            Content::Default,
            {},
            Tr::tr("A string, a number, true or false, as suits the field's type. It cannot be an SQL expression.")}};
    if (kind == MaxLength)
        return {Key{"Value", Content::Length, {}, Tr::tr("The most characters that a value may have.")}};
    if (kind == ForeignKey)
        return {Key{"Value",
                    Content::Table,
                    {},
                    Tr::tr("The column that is referred to, and what happens when its row changes."),
                    Place::ForeignKey}};
    if (kind == Index)
        return {optionalKey({"Value",
                             Content::Table,
                             {},
                             Tr::tr("Names the index, so that several fields can share it."),
                             Place::IndexAnnotation})};
    return {};
}

QList<Key> fieldKeys()
{
    return {
        {"Name", Content::NewColumn, Tr::tr("Name"),
         Tr::tr("The name of the new column.") + ' ' +
             Tr::tr(R"(Use letters, digits and "_", but no "_" at either end.)")},
        {"Type", Content::FieldType, Tr::tr("Type"),
         Tr::tr("What the column holds. rorm picks each engine's type for it.")},
        {"Annotations",
         Content::Tables,
         {},
         Tr::tr("The column's keys, limits and default. With none, write an empty list: the column may then be null."),
         Place::Annotation},
        sourceKey()};
}

QList<Key> foreignKeyKeys()
{
    return {{"TableName", Content::TargetModel, {}, Tr::tr("The table that is referred to.")},
            {"ColumnName",
             Content::TargetColumn,
             {},
             Tr::tr("The column that is referred to: a primary key, or a unique one.")},
            {"OnDelete", Content::Action, Tr::tr("On delete"),
             Tr::tr("What happens to this row when the row that it refers to is deleted.")},
            {"OnUpdate", Content::Action, Tr::tr("On update"),
             Tr::tr("What happens to this row when the key that it refers to changes.")}};
}

Key uniqueKey()
{
    return optionalKey(
        {"Unique", Content::Flag, Tr::tr("Unique"),
         Tr::tr("No two rows may agree in all columns of the index. Only an index with a name can be unique.")});
}

} // namespace

QList<Key> keysOfType(Place place, const QString &type, Spelling spelling)
{
    return place == Place::Operation ? operationKeys(type, spelling) : annotationKeys(type);
}

QList<Key> keysOf(Place place, const TomlNode &table, Spelling spelling)
{
    switch (place) {
    case Place::File:
        return {Key{"Migration",
                    Content::Table,
                    {},
                    Tr::tr("The one table of a migration file. All else is below it."),
                    Place::Migration}};
    case Place::Migration:
        return migrationKeys(table, spelling);
    case Place::Operation:
        // As the reader does, go by the keys that the operation has.
        if (table["Model"].exists() || table["Field"].exists())
            spelling = table["Model"].exists() ? Spelling::Released : Spelling::Published;
        return QList{Key{"Type",
                         Content::OperationType,
                         {},
                         Tr::tr("What the operation does. Its other keys depend on this.")}} +
               operationKeys(table["Type"].text, spelling);
    case Place::Field:
        return fieldKeys();
    case Place::DroppedField:
        return {Key{"Name", Content::Column, Tr::tr("Field"),
                    Tr::tr("The column, by the name that it has at this point.")}};
    case Place::Annotation:
        return QList{Key{"Type", Content::AnnotationType, {}, Tr::tr("Which annotation this is. Some take a Value.")}} +
               annotationKeys(table["Type"].text);
    case Place::ForeignKey:
        return foreignKeyKeys();
    case Place::IndexAnnotation:
        return {{"Name", Content::Text, Tr::tr("Index name"), Tr::tr("Fields that give the same name form one index.")},
                optionalKey({"Priority", Content::Number, Tr::tr("Place in the index"),
                             Tr::tr("Fields with a lower number come first in the index.")}),
                uniqueKey()};
    case Place::Index:
        return {optionalKey({"Name", Content::IndexName, Tr::tr("Name"),
                             Tr::tr("A part of the index's name. Without it, the names of the columns are used.")}),
                {"Columns", Content::Columns, {}, Tr::tr("The columns of the index, in order.")},
                uniqueKey()};
    case Place::Source:
        return {{"File", Content::Text, {}, Tr::tr("The path of the source file.")},
                {"Line", Content::Number, {}, Tr::tr("The line in that file.")},
                {"Column", Content::Number, {}, Tr::tr("The place in that line.")}};
    case Place::Unknown:
        break;
    }
    return {};
}

Dialect dialectOfKey(const QString &name)
{
    return name == u"SQLite" ? Dialect::Sqlite : name == u"MySQL" ? Dialect::MySql : Dialect::Postgres;
}

} // namespace migrascope::rorm

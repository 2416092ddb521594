#include "formats/depot/authoring/vocabulary.h"

#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::depot {

const Word *wordNamed(const Words &words, const QString &name)
{
    const auto found = std::ranges::find(words, name, &Word::name);
    return found == words.end() ? nullptr : &*found;
}

QString meaningOf(const Words &words, const QString &name)
{
    const Word *word = wordNamed(words, name);
    return word ? word->meaning : QString();
}

Words entryKeys()
{
    return {{"target", Tr::tr("The schema that this entry changes or creates, with its namespace."), true},
            {"fromVersion", Tr::tr("The entry runs only where exactly this version is deployed. A schema with no "
                                   "version is at 1. Leave it out for a schema that does not exist yet.")},
            {"toVersion",
             Tr::tr("The entry runs only if the package has the schema at exactly this version. Entries are not "
                    "chained: 1 to 2 and 2 to 3 do not make 1 to 3."),
             true},
            {"source", Tr::tr("The deployed schema whose rows are copied into a new one. Without it the new schema "
                              "starts empty. A schema that exists is its own source.")},
            {"filter", Tr::tr("An expression that chooses the rows to copy into a new schema. Without it all are "
                              "copied. A schema that exists keeps all its rows.")},
            {"properties",
             Tr::tr("An expression for each property that needs one. It reads the old row under its old names. A "
                    "property that is not listed keeps its value, or gets its default if it is new."),
             false, Word::Holds::Map}};
}

Words rawSqlKeys()
{
    return {
        {"type", Tr::tr("\"rawSql\" makes this an entry of SQL. An entry of expressions has no type."), true},
        {"target", Tr::tr("The schema that this SQL is filed under. To use its table, give it an alias as well."),
         true},
        {"name",
         Tr::tr("The SQL runs once: when no entry of the deployed package has this target, name and dialect. A new "
                "name runs it again."),
         true},
        {"dialect",
         Tr::tr("The engine that the SQL is written for. It is passed over where the dataset is on another."), true},
        {"using",
         Tr::tr("An alias for each schema that the SQL uses. Depot puts the table's name in place of @{alias}."), true,
         Word::Holds::Map},
        {"sql", Tr::tr("The statements. They run after all schemas have been changed, so they see the new properties."),
         true, Word::Holds::Lines}};
}

Words definitionKeys()
{
    using enum Word::Holds;
    return {
        {"type", Tr::tr("What kind of schema this is. Without it, an object.")},
        {"version", Tr::tr("Raise it to run a migration entry. Without it the schema is at version 1.")},
        {"properties", Tr::tr("The name and type of each property."), false, Map},
        {"description", Tr::tr("A note for readers.")},
        {"extend", Tr::tr("The schema, or list of schemas, whose properties this one inherits.")},
        {"values", Tr::tr("The list of texts that an enum allows.")},
        {"sql", Tr::tr("The query that gives a view its rows."), false, Lines},
        {"materialized",
         Tr::tr("Whether a view's rows are stored in a table. A newly stored view is empty until it is refreshed.")},
        {"history", Tr::tr("Depot keeps the earlier revisions of each row unless this is DISABLED.")},
        {"extensions", Tr::tr("Settings for one kind of storage."), false, Map},
        {"id", Tr::tr("How the ids of new rows are made and checked."), false, Map},
        {"concrete", Tr::tr("Whether the schema has rows of its own, or is only inherited from.")},
        {"readonly", Tr::tr("Whether callers are kept from writing rows.")},
        {"indexes", Tr::tr("Named indexes by which rows are looked up."), false, Map},
        {"links", Tr::tr("Named queries that lead from a row to related rows."), false, Map},
        {"transients", Tr::tr("Values that are worked out when a row is read, and not stored."), false, Map},
        {"constraints", Tr::tr("Conditions that every row must meet.")},
        {"permissions", Tr::tr("Who may read, create, update and delete rows."), false, Map},
        {"expand", Tr::tr("The references that are filled in with the rows that they point at.")},
        {"bucket", Tr::tr("How rows are spread over partitions.")}};
}

Words typeKeys()
{
    return {{"array", Tr::tr("A list of values of this type, in order.")},
            {"set", Tr::tr("Values of this type, each at most once.")},
            {"map", Tr::tr("Values of this type, each under a text key.")},
            {"decimal", Tr::tr("An exact number with a precision and a scale."), false, Word::Holds::Map},
            {"required", Tr::tr("Whether null is refused. An exclamation mark after the type says the same.")}};
}

Words propertyKeys()
{
    return {{"type",
             Tr::tr("A built-in type, the name of a schema, or a map such as {array: string}. An exclamation mark "
                    "after a name makes the property required."),
             true},
            typeKeys().last(),
            {"default", Tr::tr("The value where none is given. Existing rows get it when the property is added.")},
            {"description", Tr::tr("A note for readers.")},
            {"expression", Tr::tr("Works the value out from the rest of the row whenever that is written.")},
            {"immutable", Tr::tr("Whether the value is fixed once the row is created.")},
            {"constraints", Tr::tr("Conditions that the value must meet.")},
            {"visibility", Tr::tr("Who can see the value.")},
            {"extensions", Tr::tr("Settings for one kind of storage."), false, Word::Holds::Map}};
}

Words decimalKeys()
{
    return {{"precision", Tr::tr("The number of digits in all. Without it, 38.")},
            {"scale", Tr::tr("The number of digits after the point. Without it, 6.")}};
}

Words extensionKeys()
{
    return {{"snowflake.sql.tableType", Tr::tr("The kind of table on Snowflake. Switching it needs a new version.")}};
}

Words kindWords()
{
    return {{"object", Tr::tr("Has rows, each with an id. Other schemas can refer to them.")},
            {"struct", Tr::tr("A group of properties that is stored inside the row that uses it.")},
            {"enum", Tr::tr("A text that must be one of the listed values.")},
            {"view", Tr::tr("Rows that a query gives.")},
            {"interface", Tr::tr("Properties that several objects share by extending it.")},
            {"record", Tr::tr("A group of properties with no id, like a struct.")},
            {"query", Tr::tr("A named query, which is shown as a view.")},
            {"sequence", Tr::tr("A counter that gives out numbers.")},
            {"function", Tr::tr("A function of the package's own.")}};
}

Words typeWords()
{
    return {{"string", Tr::tr("Text of any length.")},
            {"integer", Tr::tr("A whole number of 64 bits.")},
            {"number", Tr::tr("A floating-point number of 64 bits.")},
            {"decimal", Tr::tr("An exact number of 38 digits, 6 of them after the point.")},
            {"boolean", Tr::tr("True or false.")},
            {"date", Tr::tr("A day, with no time.")},
            {"datetime", Tr::tr("An instant, to the millisecond.")},
            {"binary", Tr::tr("Bytes, which are written in base64.")},
            {"secret", Tr::tr("A value that is stored encrypted.")},
            {"any", Tr::tr("A value of any type.")}};
}

Words dialectWords()
{
    return {{"aurora", Tr::tr("PostgreSQL on Amazon Aurora. Migrascope parses this SQL and follows what it does.")},
            {"snowflake", Tr::tr("Snowflake. Migrascope does not read this SQL, so its effect is not known.")}};
}

Words placeholderWords()
{
    return {
        {"MIGRATION_ID", Tr::tr("The id of the deployment. It is put in without quotes.")},
        {"MIGRATION_TIME", Tr::tr("The time of the deployment in UTC, as in ISO 8601. It is put in without quotes.")},
        {"MIGRATION_NAME", Tr::tr("A few words with the deployment's id and time, not the name of this entry. They are "
                                  "put in without quotes.")}};
}

Words wordsForKey(const QString &key)
{
    if (key == u"history")
        return {Word{"DISABLED", Tr::tr("Earlier revisions of a row are not kept.")}};
    if (key == u"snowflake.sql.tableType")
        return {{"STANDARD", Tr::tr("An ordinary table, which enforces only NOT NULL. This is the default.")},
                {"HYBRID", Tr::tr("A hybrid table, which has a primary key on the id.")}};
    static const QStringList flags{"required", "materialized", "concrete", "readonly", "immutable"};
    return flags.contains(key) ? Words{{"true", Tr::tr("Yes.")}, {"false", Tr::tr("No.")}} : Words();
}

} // namespace migrascope::depot

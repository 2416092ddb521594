#include "formats/rorm/authoring/vocabulary/words.h"

#include "formats/rorm/replay/engine_choice.h"
#include "formats/rorm/replay/engine_limits.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

Word wordNamed(const Words &words, const QString &name, const QString &spelt)
{
    const auto found = std::ranges::find(words, name, &Word::name);
    return found == words.end() ? Word{spelt} : Word{spelt, found->summary, found->help};
}

/// Those that every release has, and the reference page too.
Words basicOperations()
{
    return {{"CreateModel", Tr::tr("Create a table"), Tr::tr("Creates a table with the given fields.")},
            {"CreateField", Tr::tr("Add a column"),
             Tr::tr("Adds a column to a table. If the table has rows, a column that is not null needs a default.")},
            {"RenameModel", Tr::tr("Rename a table"), Tr::tr("Gives a table another name, and keeps its rows.")},
            {"RenameField", Tr::tr("Rename a column"), Tr::tr("Gives a column another name, and keeps its values.")},
            {"DeleteModel", Tr::tr("Drop a table"), Tr::tr("Drops a table with all its rows.")},
            {"DeleteField", Tr::tr("Drop a column"), Tr::tr("Drops a column with all its values.")},
            {"RawSQL", Tr::tr("Run SQL"), Tr::tr("Runs one statement, which is given for each engine.")}};
}

Words recentOperations()
{
    const QString recent = ' ' + Tr::tr("Only recent releases of rorm have it, and those do not support MySQL.");
    return {{"CreateIndex", Tr::tr("Create an index"), Tr::tr("Creates an index on one or more columns.") + recent},
            {"DeleteIndex", Tr::tr("Drop an index"),
             Tr::tr("Drops an index, given as it was when it was created.") + recent},
            {"SetFieldType", Tr::tr("Change a column's type"),
             Tr::tr("Changes a column's type in place, and keeps its values.") + recent},
            {"SetFieldMaxLength", Tr::tr("Limit a text's length"),
             Tr::tr("Limits the length of a text column that has no limit yet.") + recent},
            {"DropFieldMaxLength", Tr::tr("Lift a text's limit"),
             Tr::tr("Lifts the limit on the length of a text column.") + recent}};
}

Words allTypes()
{
    const QString postgresOnly = Tr::tr("Only PostgreSQL has it.");
    const QString unsignedNote = Tr::tr("Only the reference page has it: the released tools have no unsigned types.");
    return {
        {"varchar", Tr::tr("Text with a limit"), Tr::tr("It needs a maximum length among the annotations.")},
        {"int64", Tr::tr("Whole number, 64 bits"), Tr::tr("The usual type of a key.")},
        {"int32", Tr::tr("Whole number, 32 bits"), Tr::tr("It reaches about two billion.")},
        {"int16", Tr::tr("Whole number, 16 bits"), Tr::tr("It reaches 32,767.")},
        {"int8", Tr::tr("Whole number, 8 bits"), Tr::tr("It reaches 127.")},
        {"boolean", Tr::tr("True or false")},
        {"datetime", Tr::tr("Date and time"), Tr::tr("On PostgreSQL it is a moment, whatever the time zone.")},
        {"timestamp", Tr::tr("Date and time, without a time zone")},
        {"date", Tr::tr("Calendar day")},
        {"time", Tr::tr("Time of day")},
        {"text", Tr::tr("Text of any length"),
         Tr::tr("Only recent releases of rorm have it, and those do not support MySQL.")},
        {"choices", Tr::tr("One of some texts"), Tr::tr("It needs the list of choices among the annotations.")},
        {"double_number", Tr::tr("Floating-point number, 64 bits")},
        {"float_number", Tr::tr("Floating-point number, 32 bits")},
        {"uuid", Tr::tr("Universally unique identifier"), Tr::tr("Engines other than PostgreSQL store it as bytes.")},
        {"binary", Tr::tr("Bytes")},
        {"ipnetwork", Tr::tr("IP address or network"), postgresOnly},
        {"macaddress", Tr::tr("Hardware address"), postgresOnly},
        {"bitvec", Tr::tr("String of bits"), postgresOnly},
        {"uint64", Tr::tr("Unsigned number, 64 bits"), unsignedNote},
        {"uint32", Tr::tr("Unsigned number, 32 bits"), unsignedNote},
        {"uint16", Tr::tr("Unsigned number, 16 bits"), unsignedNote},
        {"uint8", Tr::tr("Unsigned number, 8 bits"), unsignedNote},
        {"varbinary", Tr::tr("Bytes"), Tr::tr("Since rorm 0.6 it is called binary, and this name is refused.")},
        {"set", Tr::tr("Any of some texts"), Tr::tr("No released tool has it.")}};
}

Words allAnnotations()
{
    return {
        {"auto_create_time", Tr::tr("Time of creation"), Tr::tr("A new row gets the current date or time.")},
        {"auto_update_time", Tr::tr("Time of update"),
         Tr::tr("Every update writes the current date or time. A new row gets no value from it.")},
        {"auto_increment", Tr::tr("Auto increment"),
         Tr::tr("The database numbers new rows. The field must be the primary key.")},
        {"choices", Tr::tr("Choices"),
         Tr::tr("Its Value lists the texts that a field of type choices may hold. SQLite does not check them.")},
        {"default_value", Tr::tr("Default"),
         Tr::tr("Its Value is what a row gets where none is given, also the rows that are there when the column is "
                "added.")},
        {"index", Tr::tr("Index mark"),
         Tr::tr(
             "It only records that the application wants an index: rorm writes no SQL for it. CreateIndex makes one.")},
        {"max_length", Tr::tr("Longest text"),
         Tr::tr("Its Value is the most characters that a text may have. SQLite does not check it.")},
        {"not_null", Tr::tr("Not null"), Tr::tr("Every row must have a value. Without this, a column may be null.")},
        {"primary_key", Tr::tr("Primary key"),
         Tr::tr("The column identifies the row, and is never null. Each model has one such field.")},
        {"unique", Tr::tr("Unique"), Tr::tr("No two rows may have the same value.")},
        {"foreign_key", Tr::tr("Refers to"), Tr::tr("Each value must exist in the column that its Value names.")}};
}

} // namespace

QStringList namesOf(const Words &words)
{
    QStringList names;
    std::ranges::transform(words, std::back_inserter(names), &Word::name);
    return names;
}

Word operationWord(const QString &name)
{
    return wordNamed(basicOperations() + recentOperations(), name == u"AddField" ? "CreateField" : name, name);
}

Word typeWord(const QString &name)
{
    return wordNamed(allTypes(), publishedTypes().value(name, name), name);
}

Word annotationWord(const QString &name)
{
    const auto kind = annotationNamed(name);
    return wordNamed(allAnnotations(), kind ? nameOf(*kind) : name, name);
}

Word actionWord(const QString &name)
{
    return wordNamed(actionWords(), name, name);
}

Words operationWords(Spelling spelling, const DialectChoice &engine)
{
    Words words = basicOperations();
    if (spelling == Spelling::Published)
        std::ranges::find(words, "CreateField", &Word::name)->name = "AddField";
    else if (engine.dialect != Dialect::MySql || isGuess(engine))
        words += recentOperations();
    return words;
}

Words typeWords(Spelling spelling, const DialectChoice &engine)
{
    Words words;
    for (Word word : allTypes()) {
        const bool isSpelt =
            typeNames().contains(word.name) || (spelling == Spelling::Published && word.name.startsWith("uint"));
        if (!isSpelt || (!isGuess(engine) && !hasType(word.name, engine.dialect)))
            continue;
        if (spelling == Spelling::Published)
            word.name = publishedTypes().key(word.name, word.name);
        words << word;
    }
    return words;
}

Words changedTypeWords(Spelling spelling, const DialectChoice &engine)
{
    Words words = typeWords(spelling, engine);
    words.removeIf([](const Word &word) { return word.name == u"varchar" || word.name == u"choices"; });
    return words;
}

Words actionWords()
{
    return {{"Restrict", Tr::tr("Refuse"),
             Tr::tr("The other row cannot go or change its key while this one refers to it.")},
            {"Cascade", Tr::tr("Follow"), Tr::tr("This row is deleted with the other, or takes over its new key.")},
            {"SetNull", Tr::tr("Set to null"), Tr::tr("The column becomes null, which it must allow.")},
            {"SetDefault", Tr::tr("Set to the default"),
             Tr::tr("The column gets its default, which must itself refer to a row.")}};
}

} // namespace migrascope::rorm

#include "formats/revisium/authoring/assist/glossary.h"

#include "models/source/tr.h"

#include <QHash>

namespace migrascope::revisium {

QString entryKeyMeaning(const QString &key)
{
    static const QHash<QString, QString> meanings{
        {"changeType", Tr::tr("What the migration does to its table: init, update, rename or remove.")},
        {"id", Tr::tr("A timestamp that names the migration. It must be later than all before it. A server skips an id "
                      "that it has applied.")},
        {"tableId",
         Tr::tr("The table that the migration creates or changes, by the name that it has before the migration.")},
        {"hash", Tr::tr("A digest of the table's schema after the migration. It changes with this migration and with "
                        "earlier ones of the table.")},
        {"schema", Tr::tr("The JSON Schema that each row of the new table must satisfy.")},
        {"patches", Tr::tr("The changes to the table's schema, applied in order. Each adds, removes, replaces or moves "
                           "a whole field.")},
        {"schemaPatch",
         Tr::tr("The changes to the table's schema, as a JSON Patch. The released tools call this key patches.")},
        {"nextTableId", Tr::tr("The new name of the table. Foreign keys in other tables follow.")},
        {"newTableId", Tr::tr("The new name of the table. Foreign keys in other tables follow. The released tools call "
                              "this key nextTableId.")},
        {"op", Tr::tr("What the patch does at its path.")},
        {"path", Tr::tr("The place in the schema: /properties/NAME for a field, /items for the elements of an array, "
                        "and nothing for the whole.")},
        {"from", Tr::tr("The path of what is moved or copied.")},
        {"value", Tr::tr("What is put at the path, or what a test expects there.")},
    };
    return meanings.value(key);
}

QString keywordMeaning(const QString &keyword)
{
    static const QHash<QString, QString> meanings{
        {"type", Tr::tr("The kind of value.")},
        {"properties", Tr::tr("The fields of an object, each with its own schema.")},
        {"required", Tr::tr("The fields that every row must have.")},
        {"additionalProperties",
         Tr::tr("Whether an object may have fields that are not listed. The released server demands false.")},
        {"items", Tr::tr("The schema of each element of an array.")},
        {"default", Tr::tr("The value of the field in a new row.")},
        {"title", Tr::tr("A short caption for people.")},
        {"description", Tr::tr("An explanation for people.")},
        {"deprecated", Tr::tr("Marks the field as one that should no longer be used.")},
        {"readOnly", Tr::tr("Users cannot enter a value. A field with a formula needs this.")},
        {"foreignKey",
         Tr::tr("The table whose row ids are the values of this field. It must exist when the migration runs.")},
        {"pattern", Tr::tr("A regular expression that the text must match.")},
        {"enum", Tr::tr("The only values that are allowed.")},
        {"format", Tr::tr("A well-known form that the text must have.")},
        {"contentMediaType", Tr::tr("The language that the text is written in, for editors.")},
        {"x-formula", Tr::tr("Computes the field from others in the same row.")},
        {"version", Tr::tr("The version of the formula language, which is always 1.")},
        {"expression", Tr::tr("The formula. It names a field beside this one as price, one further out as ../price, "
                              "and one at the top as /price.")},
        {"$ref", Tr::tr("Stands for a schema that is defined elsewhere, such as the server's own for a file.")},
        {"const", Tr::tr("The only value that is allowed.")},
        {"examples", Tr::tr("Sample values, for people.")},
        {"writeOnly", Tr::tr("The value can be set but not read back.")},
        {"minimum", Tr::tr("The lowest number that is allowed.")},
        {"maximum", Tr::tr("The highest number that is allowed.")},
        {"exclusiveMinimum", Tr::tr("The number must be above this.")},
        {"exclusiveMaximum", Tr::tr("The number must be below this.")},
        {"multipleOf", Tr::tr("The number must divide by this without a remainder.")},
        {"minLength", Tr::tr("The fewest characters that the text may have.")},
        {"maxLength", Tr::tr("The most characters that the text may have.")},
        {"contentEncoding", Tr::tr("How binary data is encoded in the text, such as base64.")},
        {"contentSchema", Tr::tr("The schema of the document that the text holds.")},
        {"minItems", Tr::tr("The fewest elements that the array may have.")},
        {"maxItems", Tr::tr("The most elements that the array may have.")},
        {"uniqueItems", Tr::tr("No two elements may be equal.")},
        {"prefixItems", Tr::tr("The schemas of the first elements, one for each.")},
        {"contains", Tr::tr("A schema that some element must satisfy.")},
        {"minContains", Tr::tr("The fewest elements that must satisfy the schema in contains.")},
        {"maxContains", Tr::tr("The most elements that may satisfy the schema in contains.")},
        {"unevaluatedItems", Tr::tr("The schema of the elements that no other keyword covers.")},
        {"minProperties", Tr::tr("The fewest fields that the object may have.")},
        {"maxProperties", Tr::tr("The most fields that the object may have.")},
        {"patternProperties", Tr::tr("Schemas for the fields whose names match regular expressions.")},
        {"propertyNames", Tr::tr("A schema that the name of every field must satisfy.")},
        {"unevaluatedProperties", Tr::tr("The schema of the fields that no other keyword covers.")},
        {"dependentRequired", Tr::tr("For a field, the others that must be there when it is.")},
        {"dependentSchemas", Tr::tr("For a field, a schema that the object must satisfy when it is there.")},
        {"dependencies", Tr::tr("The older form of dependentRequired and dependentSchemas.")},
        {"allOf", Tr::tr("Schemas that must all be satisfied.")},
        {"anyOf", Tr::tr("Schemas of which at least one must be satisfied.")},
        {"oneOf", Tr::tr("Schemas of which exactly one must be satisfied.")},
        {"not", Tr::tr("A schema that must not be satisfied.")},
        {"if", Tr::tr("A schema that decides whether the one in then or the one in else applies.")},
        {"then", Tr::tr("The schema that applies when the one in if is satisfied.")},
        {"else", Tr::tr("The schema that applies when the one in if is not satisfied.")},
        {"$defs", Tr::tr("Named schemas for references to point at.")},
        {"definitions", Tr::tr("The older name of $defs.")},
        {"$id", Tr::tr("The address by which references know this schema.")},
        {"$schema", Tr::tr("The version of JSON Schema that this is written in.")},
        {"$anchor", Tr::tr("A name by which references know this part of the schema.")},
        {"$dynamicRef", Tr::tr("A reference whose target an outer schema can override.")},
        {"$dynamicAnchor", Tr::tr("A name for dynamic references to point at.")},
        {"$vocabulary", Tr::tr("The sets of keywords that a meta-schema uses.")},
        {"$comment", Tr::tr("A remark for those who maintain the schema.")},
    };
    return meanings.value(keyword);
}

QString wordMeaning(const QString &key, const QString &word)
{
    static const QHash<QString, QString> meanings{
        {"changeType init", Tr::tr("Creates a table with the given schema.")},
        {"changeType update", Tr::tr("Changes the schema of a table with patches, and converts its rows.")},
        {"changeType rename", Tr::tr("Gives a table another name.")},
        {"changeType remove", Tr::tr("Deletes a table with its rows. No other table may refer to it.")},
        {"op add", Tr::tr("Adds a field at a path that is free. Existing rows get an empty value.")},
        {"op remove", Tr::tr("Deletes what is at the path. A field's data is lost.")},
        {"op replace",
         Tr::tr("Puts another schema at the path. If the type changes, the values in existing rows are converted.")},
        {"op move", Tr::tr("Renames a field, or moves it to another object, with its data.")},
        {"op copy", Tr::tr("Repeats at the path what is at another. The released server cannot apply it.")},
        {"op test", Tr::tr("Fails the migration unless the path holds this value. The released tools refuse it.")},
        {"type string", Tr::tr("A text.")},
        {"type number", Tr::tr("A number, whole or not.")},
        {"type integer", Tr::tr("A whole number. The released server has only number.")},
        {"type boolean", Tr::tr("True or false.")},
        {"type null", Tr::tr("No value. The released server does not have it.")},
        {"type object", Tr::tr("A group of named fields.")},
        {"type array", Tr::tr("A list of values that share one schema.")},
        {"type file", Tr::tr("An uploaded file, with its name, address, size and media type.")},
        {"type row-id", Tr::tr("The id of the row, filled in by the server.")},
        {"type row-created-id", Tr::tr("An id that the row keeps through all its versions, filled in by the server.")},
        {"type row-version-id", Tr::tr("The id of this version of the row, filled in by the server.")},
        {"type row-created-at", Tr::tr("When the row was created, filled in by the server.")},
        {"type row-published-at", Tr::tr("When the row counts as published.")},
        {"type row-updated-at", Tr::tr("When the row was last changed, filled in by the server.")},
        {"type row-hash", Tr::tr("A digest of the row's data, filled in by the server.")},
        {"type row-schema-hash", Tr::tr("A digest of the row's schema, filled in by the server.")},
        {"format date-time", Tr::tr("A date with a time and a zone, such as 2026-03-14T09:30:00Z.")},
        {"format date", Tr::tr("A date, such as 2026-03-14.")},
        {"format time", Tr::tr("A time with a zone, such as 09:30:00Z.")},
        {"format email", Tr::tr("An email address.")},
        {"format regex", Tr::tr("A regular expression.")},
        {"contentMediaType text/plain", Tr::tr("Text without markup.")},
        {"contentMediaType text/markdown", Tr::tr("Text in Markdown.")},
        {"contentMediaType text/html", Tr::tr("Text in HTML.")},
        {"contentMediaType application/json", Tr::tr("A JSON document.")},
        {"contentMediaType application/schema+json", Tr::tr("A JSON Schema.")},
        {"contentMediaType application/yaml", Tr::tr("A YAML document.")},
    };
    return meanings.value(key + ' ' + word);
}

QMap<QString, FormulaFunction> formulaFunctions()
{
    return {
        {"abs", {"number", Tr::tr("The number without its sign.")}},
        {"and", {"a, b", Tr::tr("Whether both are true.")}},
        {"avg", {"list", Tr::tr("The mean of the numbers, or 0 if there are none.")}},
        {"ceil", {"number", Tr::tr("The number rounded up.")}},
        {"coalesce", {"value, ...", Tr::tr("The first value that is not null.")}},
        {"concat", {"value, ...", Tr::tr("The values as one text.")}},
        {"contains", {"text, part", Tr::tr("Whether the part occurs in the text.")}},
        {"count", {"list", Tr::tr("How many elements the list has.")}},
        {"endswith", {"text, end", Tr::tr("Whether the text ends so.")}},
        {"exp", {"number", Tr::tr("e to the power of the number.")}},
        {"first", {"list", Tr::tr("The first element.")}},
        {"floor", {"number", Tr::tr("The number rounded down.")}},
        {"if", {"condition, then, else", Tr::tr("One of two values, by the condition.")}},
        {"includes", {"list, value", Tr::tr("Whether the value is in the list.")}},
        {"isnull", {"value", Tr::tr("Whether there is no value.")}},
        {"join", {"list, separator", Tr::tr("The elements as one text, with commas unless a separator is given.")}},
        {"last", {"list", Tr::tr("The last element.")}},
        {"left", {"text, count", Tr::tr("The first characters of the text.")}},
        {"length", {"value", Tr::tr("How many characters or elements it has.")}},
        {"log", {"number", Tr::tr("The natural logarithm.")}},
        {"log10", {"number", Tr::tr("The logarithm to base 10.")}},
        {"lower", {"text", Tr::tr("The text in lower case.")}},
        {"max", {"number, ...", Tr::tr("The highest of the numbers.")}},
        {"min", {"number, ...", Tr::tr("The lowest of the numbers.")}},
        {"not", {"value", Tr::tr("Whether the value is false.")}},
        {"or", {"a, b", Tr::tr("Whether either is true.")}},
        {"pow", {"base, exponent", Tr::tr("The base to the power of the exponent.")}},
        {"replace", {"text, old, new", Tr::tr("The text with the first occurrence replaced.")}},
        {"right", {"text, count", Tr::tr("The last characters of the text.")}},
        {"round", {"number, digits", Tr::tr("The number rounded to so many decimals, or to none.")}},
        {"sign", {"number", Tr::tr("-1, 0 or 1, as the number is below, at or above zero.")}},
        {"sqrt", {"number", Tr::tr("The square root.")}},
        {"startswith", {"text, start", Tr::tr("Whether the text starts so.")}},
        {"sum", {"list", Tr::tr("The total of the numbers.")}},
        {"toboolean", {"value", Tr::tr("The value as true or false.")}},
        {"tonumber", {"value", Tr::tr("The value as a number.")}},
        {"tostring", {"value", Tr::tr("The value as a text.")}},
        {"trim", {"text", Tr::tr("The text without space at its ends.")}},
        {"upper", {"text", Tr::tr("The text in upper case.")}},
    };
}

} // namespace migrascope::revisium

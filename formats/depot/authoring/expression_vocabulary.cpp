#include "formats/depot/authoring/expression_vocabulary.h"

#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

QList<FunctionHelp> methodHelp()
{
    using enum FunctionHelp::Receiver;
    return {
        {"split(separator)", Text,
         Tr::tr("The list of the pieces between the separators, empty ones too. The first is [0].")},
        {"trim()", Text, Tr::tr("The text without white space at either end.")},
        {"ltrim()", Text, Tr::tr("The text without white space at its start.")},
        {"rtrim()", Text, Tr::tr("The text without white space at its end.")},
        {"substr(from, [to])", Text,
         Tr::tr("The characters from one position up to, but without, another. Positions count from 0.")},
        {"isBlank()", Text, Tr::tr("Whether the text holds nothing but white space.")},
        {"size()", Text | Collection | Map, Tr::tr("The number of characters, items or keys.")},
        {"isEmpty()", Text | Collection | Map, Tr::tr("Whether there are no characters, items or keys.")},
        {"sqrt()", Number, Tr::tr("The square root.")},
        {"floor()", Number, Tr::tr("The greatest whole number that is not above it.")},
        {"contains(value)", Collection, Tr::tr("Whether the value is one of the items.")},
        {"containsAll(list)", Collection, Tr::tr("Whether every item of the list is one of the items.")},
        {"containsAny(list)", Collection, Tr::tr("Whether some item of the list is one of the items.")},
        {"anyMatch(x => test)", Collection, Tr::tr("Whether the test holds for some item.")},
        {"allMatch(x => test)", Collection, Tr::tr("Whether the test holds for every item.")},
        {"map(x => value)", Collection, Tr::tr("The value for each item.")},
        {"flatMap(x => list)", Collection, Tr::tr("The lists for all items, joined into one.")},
        {"reduce([start], (sum, x) => value)", Collection,
         Tr::tr("Folds the items into one value, from the first to the last.")},
        {"sort([(a, b) => order])", Collection, Tr::tr("The items in rising order. A negative order puts a before b.")},
        {"containsKey(key)", Map, Tr::tr("Whether the map has this key.")},
        {"containsValue(value)", Map, Tr::tr("Whether some key of the map has this value.")},
        {"toString([pattern])", Text | Number | Instant | Other,
         Tr::tr("The value as text. A date follows ISO 8601, or a pattern such as 'dd/MM/yyyy'.")},
        {"toInteger()", Text | Number | Instant | Other,
         Tr::tr("The value as a whole number, with any fraction cut off. A date gives its milliseconds since 1970.")},
        {"toNumber()", Text | Number | Instant | Other,
         Tr::tr("The value as a number. Text that is none fails the row.")},
        {"toBoolean()", Text | Number | Other, Tr::tr("False for 0, empty text and 'false', and true for all else.")},
        {"toDate([pattern])", Text | Number | Instant,
         Tr::tr("The value as a day. Text follows ISO 8601, or a pattern such as 'dd/MM/yyyy'.")},
        {"toDateTime([pattern])", Text | Number | Instant,
         Tr::tr("The value as an instant. Text follows ISO 8601, or a pattern such as 'yyyy-MM-dd HH:mm'.")},
        {"toBinary()", Text, Tr::tr("The bytes that text in base64 stands for.")}};
}

QList<FunctionHelp> freeFunctionHelp()
{
    using enum FunctionHelp::Receiver;
    return {
        {"concat(a, b, [c])", Nothing, Tr::tr("The values joined as text. It is null if one of them is.")},
        {"substr(text, start, [length])", Nothing, Tr::tr("A part of the text. Unlike the method, it counts from 1.")},
        {"round(number, places)", Nothing,
         Tr::tr("The number to so many places after the point. Halves go away from zero.")},
        {"floor(number)", Nothing, Tr::tr("The greatest whole number that is not above it.")},
        {"ceil(number)", Nothing, Tr::tr("The least whole number that is not below it.")},
        {"sqrt(number)", Nothing, Tr::tr("The square root.")},
        {"pow(base, exponent)", Nothing, Tr::tr("The base to the power of the exponent.")},
        {"date(value)", Nothing, Tr::tr("The day of an instant, or of text in ISO 8601.")},
        {"to_date(text, pattern)", Nothing, Tr::tr("The day that the text gives by a pattern such as 'dd/MM/yyyy'.")},
        {"from_iso8601_date(text)", Nothing, Tr::tr("The day that text such as '2024-03-18' gives.")},
        {"from_iso8601_timestamp(text)", Nothing,
         Tr::tr("The instant that text such as '2024-03-18T09:30:00Z' gives.")},
        {"year(date)", Nothing, Tr::tr("The year, as a number.")},
        {"quarter(date)", Nothing, Tr::tr("The quarter of the year, from 1 to 4.")},
        {"month(date)", Nothing, Tr::tr("The month, from 1 to 12.")},
        {"day(date)", Nothing, Tr::tr("The day of the month, from 1.")},
        {"last_day(date)", Nothing, Tr::tr("The last day of the date's month.")},
        {"date_add(unit, count, date)", Nothing,
         Tr::tr("The instant so many units later. The unit is text, such as 'day'.")},
        {"date_trunc(unit, date)", Nothing,
         Tr::tr("The instant at which the unit around the date begins, such as its 'month'.")},
        {"date_diff(unit, from, to)", Nothing,
         Tr::tr("The number of whole units, such as 'day', from one date to the other.")}};
}

} // namespace

QList<FunctionHelp> functionHelp()
{
    return methodHelp() + freeFunctionHelp();
}

Words leadingKeywords()
{
    return {{"null", Tr::tr("No value. It spreads through operators and calls, and \"a ?? b\" gives b in its place.")},
            {"true", Tr::tr("The condition that always holds.")},
            {"false", Tr::tr("The condition that never holds.")},
            {"not", Tr::tr("Turns a condition round. It binds tightly, so put brackets around a comparison.")},
            {"cast", Tr::tr("\"cast(value as int)\" converts a value to another type.")},
            {"case", Tr::tr("\"case when a then b else c end\" gives the result of the first condition that holds.")},
            {"with", Tr::tr("\"with x as value body\" names a value for use in the body.")}};
}

Words followingKeywords()
{
    return {
        {"and", Tr::tr("Whether both conditions hold. The same as &&.")},
        {"or", Tr::tr("Whether either condition holds. The same as ||, which never joins text.")},
        {"is", Tr::tr(R"("is null" and "is not null" test for no value.)")},
        {"in", Tr::tr("Whether the value is an item of a list or set.")},
        {"like", Tr::tr("Whether the whole text fits a pattern, in which % is any run of characters and _ is one.")},
        {"ilike", Tr::tr("The same as \"like\", but capitals and small letters are alike.")},
        {"xor", Tr::tr("Whether just one of the two holds; of whole numbers, bit by bit.")},
        {"as", Tr::tr(R"(Gives the type of a "cast", or the value of a "with".)")},
        {"when", Tr::tr("Begins a condition of a \"case\".")},
        {"then", Tr::tr("Gives the result where the condition before it holds.")},
        {"else", Tr::tr("Gives the result where no condition holds. Without it that is null.")},
        {"end", Tr::tr("Closes a \"case\".")},
        {"for",
         Tr::tr(R"("[value for x of list]" makes a list. "test for any x of list" and "for all" test the items.)")},
        {"of", Tr::tr("Gives the list, set or map that a \"for\" goes through.")},
        {"where", Tr::tr("Keeps only the items of a \"for\" that meet a condition.")}};
}

Words builtInFieldWords()
{
    return {{"id", Tr::tr("The text that names the row. A copy keeps it.")},
            {"schema", Tr::tr("The name of the row's schema.")},
            {"version", Tr::tr("The revision of the row, which has nothing to do with the version of its schema.")},
            {"hash", Tr::tr("A digest of the row's content.")},
            {"created", Tr::tr("When the row was made.")},
            {"updated", Tr::tr("When the row was last written.")}};
}

} // namespace migrascope::depot

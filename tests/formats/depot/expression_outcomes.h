#pragma once

#include <QTest>

namespace migrascope::testing {

/// Each row is named by its expression, and holds the value or the kind of failure.
inline void addOutcomes(const QList<std::pair<const char *, const char *>> &rows)
{
    for (const auto &[text, outcome] : rows)
        QTest::newRow(text) << QString(outcome);
}

inline void addOperatorOutcomes()
{
    addOutcomes({
        {"[1 + 2 * 3, (1 + 2) * 3, 10 - 3 - 2, 1 + 1.0, -7 % 3, 2 ** -1, 2.0 ** -1]", "[7, 9, 5, 2.0, -1, 0, 0.5]"},
        {"[1 << 2 + 1, -16 >> 2, 6 & 3, 6 | 3, 6 ^ 3, 6 xor 2, ~5, 1 | 2 ^ 3 & 4]", "[8, -4, 2, 7, 5, 4, -6, 3]"},
        {"[1 <=> 2, 'b' <=> 'a', 2 <=> 2.0, 1 <= 1, 1 >= 2, 1 = 1, 1 != 1]", "[-1, 1, 0, true, false, true, false]"},
        {"[not 1 == 2, !(1 == 2), 1 < 2 == true, 1 == 1 is null, true xor true]", "[false, true, true, false, false]"},
        {"[true || false && false, null ?? false || true, 0 ?? 1, 'FALSE' or [] or '']", "[true, true, 0, false]"},
        {"[false && 1 / 0, 1 ?? 1 / 0, true ? 1 : 1 / 0, case when true then 1 else 1 / 0 end]", "[false, 1, 1, 1]"},
        {"['a' + true, 1.5 + 'a', [1] + [1], {1} + {1.0, 2}, {'a': 1} + {'a': 2}]",
         "['atrue', '1.5a', [1, 1], {1, 2}, {a: 2}]"},
        {"[{1, 2} == {2, 1}, [1, 2] == [2, 1], {'a': [1]} == {'a': [1.0]}, null in [null]]",
         "[true, false, true, true]"},
        {R"(['5%' like '5\\%', '55' like '5\\%', 'abcbd' like 'a%bd', '' like '%', 'É' ilike 'é'])",
         "[true, false, true, true, true]"},
        {"['añb'[1], {'k': 1}['k'], {1}[2], [1][-1], {}.k, null[0], -null]", "['ñ', 1, false, null, null, null, null]"},
        {R"('a\nb\'' /* note */ + "'")", "'anb'''"},
        {"[case 3 when 1 then 2 end, with a as 2, b as a + 1 a * b, with f as x => x + 1 f(1)]", "[null, 6, 2]"},
        {"[{x % 2 for x of [1, 2, 3]}, {k + k: v for (k, v) of {'a': 1, 'b': 2} where v > 1}]", "[{1, 0}, {bb: 2}]"},
        {"[x > 1 for any x of [1, 2], x > 1 for all x of [1, 2], x for all x of []]", "[true, false, true]"},
        {"with e\u0301 as 1, $_2 as 2 e\u0301 + $_2", "3"},
        {"with end as 1, select as 2, count as 4 end + select + count", "7"},
    });
}

inline void addFunctionOutcomes()
{
    addOutcomes({
        {"[' a '.ltrim(), ' a '.rtrim(), ' '.isBlank(), ' '.isEmpty(), 'ab'.split('')]",
         "['a ', ' a', true, false, ['ab']]"},
        {"['abc'.substr(1), 'abc'.substr(-4, 99), 'abc'.substr(2, 1), substr('abc', 2), concat('a', 1, true)]",
         "['bc', 'abc', '', 'bc', 'a1true']"},
        {"['1.9'.toInteger(), true.toNumber(), 'false'.toBoolean(), 'QQ=='.toBinary(), cast(-1.9 as long)]",
         "[1, 1.0, false, QQ==, -1]"},
        {"[round(1.005, 2), round(-2.5, 0), round(155, -1), 9.sqrt(), sqrt(4), (-1.5).floor(), pow(2, 5)]",
         "[1.01, -3.0, 160, 3.0, 2.0, -2, 32]"},
        {"[[1].contains(1), [1, 2].containsAll([2, 3]), [1, 2].containsAny({2, 3}), {}.size()]",
         "[true, false, true, 0]"},
        {"[[1, 2].anyMatch(x => x > 1), [1, 2].allMatch(x => x > 1), [1, 2].flatMap(x => [x, x])]",
         "[true, false, [1, 1, 2, 2]]"},
        {"[[1, 2].reduce((a, b) => a + b), [1].reduce(9, (a, b) => a - b), [].reduce((a, b) => a)]", "[3, 8, null]"},
        {"[[2, 1, 3].sort(), [2, 1, 3].sort((a, b) => b <=> a)]", "[[1, 2, 3], [3, 2, 1]]"},
        {"[{'a': 1}.containsKey('a'), {'a': 1}.containsValue(2), concat('a', null)]", "[true, false, null]"},
        {"['31/01/2024'.toDate('dd/MM/yyyy'), to_date('202402', 'yyyyMM'), 0.toDateTime()]",
         "[2024-01-31, 2024-02-01, 1970-01-01T00:00:00.000Z]"},
        {R"('2024-03-31 02:30'.toDateTime('yyyy-MM-dd HH:mm').toString("dd 'at' HH''mm.SSS"))", "'31 at 02'30.000'"},
        {"[from_iso8601_timestamp('2024-01-01T01:00:00+02:00'), from_iso8601_date('2024-05-06')]",
         "[2023-12-31T23:00:00.000Z, 2024-05-06]"},
        {"with d as date('2024-02-15') date('1970-01-02').toInteger() + year(d)", "86402024"},
        {"with d as date('2024-02-15'), n as 0 true ? [quarter(d), month(d), day(d), last_day(d), d < '2024-03-01'] : "
         "n",
         "[1, 2, 15, 2024-02-29, true]"},
        {"[date_add('month', 1, date('2024-01-31')), date_add('hour', -1, date('2024-01-01'))]",
         "[2024-02-29T00:00:00.000Z, 2023-12-31T23:00:00.000Z]"},
        {"[date_trunc(u, '2024-08-15T10:20:30Z').toString('MM-dd HH:mm') for u of ['hour', 'day', 'week', 'quarter', "
         "'year']]",
         "['08-15 10:00', '08-15 00:00', '08-12 00:00', '07-01 00:00', '01-01 00:00']"},
        {"[date_diff('month', '2024-01-20', '2024-03-19'), date_diff('year', '2024-06-01', '2021-06-02')]", "[1, -2]"},
    });
}

inline void addFailingOutcomes()
{
    addOutcomes({
        {"9223372036854775807 + 1", "overflow"},
        {"(-9223372036854775807 - 1) / -1", "overflow"},
        {"2 ** 63", "overflow"},
        {"1 << 63", "overflow"},
        {"date_add('week', 9223372036854775807, date('2024-01-01'))", "overflow"},
        {"1 % 0", "division by zero"},
        {"1.5 % 2", "type"},
        {"1 < 'a'", "type"},
        {"1 in 'a'", "type"},
        {"x => x", "type"},
        {"[1].map((a, b) => a)", "type"},
        {"date('2023-02-29')", "conversion"},
        {"'1'.toDate('Q')", "conversion"},
        {"'a'.trim(1)", "unknown function"},
        {"1e3", "syntax"},
        {"'open", "syntax"},
        {"1 /* open", "syntax"},
        {"99999999999999999999", "syntax"},
        {"sum(1)", "syntax"},
        {"select a from b", "syntax"},
        {"cast(1 as money)", "syntax"},
        {"with f as g => g(g) f(f)", "limit"},
    });
}

} // namespace migrascope::testing

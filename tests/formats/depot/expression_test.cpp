#include "formats/depot/expression/conversion.h"
#include "formats/depot/expression/evaluator.h"
#include "formats/depot/expression/parser.h"
#include "tests/formats/depot/expression_outcomes.h"
#include "tests/support/test_registry.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace migrascope::depot::expression;
using namespace migrascope::testing;

namespace {

Value valueOfJson(const QJsonValue &json)
{
    if (json.isArray()) {
        Values items;
        for (const auto &item : json.toArray())
            items.push_back(valueOfJson(item));
        return Value::ofList(items);
    }
    if (json.isObject()) {
        Fields fields;
        for (const QString &key : json.toObject().keys())
            fields.insert(key, valueOfJson(json[key]));
        return Value::ofMap(fields);
    }
    if (json.isDouble())
        return json.toDouble() == static_cast<double>(json.toInteger()) ? Value::ofInteger(json.toInteger())
                                                                        : Value::ofNumber(json.toDouble());
    return json.isString() ? Value::ofText(json.toString()) : json.isBool() ? Value::ofBoolean(json.toBool()) : Value();
}

tl::expected<Value, Failure> outcomeOf(const QByteArray &text, const Fields &row = {})
{
    return parse(text).and_then([&](const Term &term) { return evaluate(term, row); });
}

QString failureName(const Failure &failure)
{
    const QStringList names{"syntax",     "unknown name",     "unknown function", "type",
                            "conversion", "division by zero", "overflow",         "limit"};
    return names.at(static_cast<int>(failure.kind));
}

/// Tells 1 from 1.0, a set from a list, and a date from text.
QString shownValue(const Value &value)
{
    QStringList parts;
    if (value.isMap()) {
        for (const QString &key : value.fields().keys())
            parts << key + ": " + shownValue(value.fields()[key]);
    } else if (value.isCollection()) {
        for (const Value &item : value.items())
            parts << shownValue(item);
    } else {
        const QString text = value.isNull() ? "null" : convert(value, Value::Kind::Text)->text();
        return value.isText() ? '\'' + text + '\'' : text;
    }
    return QString(value.kind() == Value::Kind::List ? "[%1]" : "{%1}").arg(parts.join(", "));
}

QString shownOutcome(const QByteArray &text)
{
    const auto outcome = outcomeOf(text);
    return outcome ? shownValue(*outcome) : failureName(outcome.error());
}

} // namespace

class DepotExpressionTest : public QObject {
    Q_OBJECT

private slots:
    void passesTheCases_data()
    {
        QTest::addColumn<QJsonObject>("example");
        QFile file(MIGRASCOPE_SOURCE_DIR "/tests/formats/depot/expression_cases.json");
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QJsonArray examples = QJsonDocument::fromJson(file.readAll()).array();
        QCOMPARE(examples.size(), 40);
        for (const auto &example : examples)
            QTest::newRow(qPrintable(example[u"name"].toString())) << example.toObject();
    }

    void passesTheCases()
    {
        QFETCH(const QJsonObject, example);
        const auto outcome =
            outcomeOf(example["expression"].toString().toUtf8(), valueOfJson(example["record"]).fields());
        QCOMPARE(outcome ? QString() : failureName(outcome.error()), example["expected"]["$error"].toString());
        if (outcome)
            QVERIFY2(*outcome == valueOfJson(example["expected"]), qPrintable(shownValue(*outcome)));
    }

    void evaluates_data()
    {
        QTest::addColumn<QString>("outcome");
        addOperatorOutcomes();
        addFunctionOutcomes();
        addFailingOutcomes();
    }

    void evaluates() { QTEST(shownOutcome(QTest::currentDataTag()), "outcome"); }

    void placesFailures()
    {
        const auto placeOf = [](const QByteArray &text) {
            const Failure failure = outcomeOf(text).error();
            return text.mid(failure.begin, failure.end - failure.begin);
        };
        QCOMPARE(placeOf("1 + (4 / 0) + 2"), "(4 / 0)");
        QCOMPARE(placeOf("'é' + “a”"), "“");
        QCOMPARE(placeOf("[1, 2 3]"), "3");
        QCOMPARE(placeOf("1 +"), "+");
    }

    void boundsTheDepthOfParsing()
    {
        for (const QByteArray unit :
             {"(", "[", "{", "-", "1+", "1**", "1?1:", "x=>", "f(", "a.b", "a[", "case ", "1??"})
            QCOMPARE(shownOutcome(unit.repeated(20'000) + "1"), "limit");
        QCOMPARE(shownOutcome("with " + QByteArray("a as 1,").repeated(20'000)), "limit");
        QCOMPARE(shownOutcome(QByteArray("1+").repeated(150) + "1"), "151");
    }

    void boundsTheWorkOfEvaluating()
    {
        const QByteArray many = "with l as '" + QByteArray(",").repeated(2000) + "'.split(',') ";
        QCOMPARE(shownOutcome(many + "l.size()"), "2001");
        for (const char *body :
             {"l.reduce('x', (a, b) => a + a)", "l.reduce((a, b) => [a, a])", "l.reduce((a, b) => [a])",
              "l.reduce((a, b) => x => a)", "l.map(a => l.map(b => l.map(c => c)))"})
            QCOMPARE(shownOutcome(many + body), "limit");
    }
};

MIGRASCOPE_TEST(DepotExpressionTest)
#include "expression_test.moc"

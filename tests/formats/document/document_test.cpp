#include "formats/document/document.h"
#include "formats/document/map_reader.h"
#include "tests/support/printing.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;

namespace {

Document parsed(const QString &name, const QByteArray &text)
{
    const SourceFilePtr file = SourceFile::fromBytes(name, text);
    return name.endsWith("json")   ? parseJson(Span::whole(file))
           : name.endsWith("yaml") ? parseYaml(file)
                                   : parseToml(file);
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT

private slots:
    void givesValuesAndTheirPlaces_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("json") << "a.json"
                              << QByteArray("{\"é\": \"x\", \"list\" : [1, 2.5, true],\n \"map\": {\"k\": \"v\"}}");
        QTest::newRow("yaml") << "a.yaml" << QByteArray("é: x\nlist: [1, 2.5, true] # note\nmap:\n  k: \"v\"\n");
        QTest::newRow("yaml with CR") << "a.yaml" << QByteArray("# c\ré: x\rlist: [1, 2.5, true]\rmap:\r  k: \"v\"\r");
        QTest::newRow("toml") << "a.toml"
                              << QByteArray("\"é\" = \"x\"\r\nlist = [1, 2.5, true]\r\n[map]\r\nk = \"v\"\r\n");
    }

    void givesValuesAndTheirPlaces()
    {
        QFETCH(QString, name);
        QFETCH(QByteArray, text);
        const Document document = parsed(name, text);
        QVERIFY(!document.error);
        QCOMPARE(document.root.toJson(), "{\"é\": \"x\", \"list\": [1, 2.5, true], \"map\": {\"k\": \"v\"}}");
        QCOMPARE(document.root["list"].span.text(), "[1, 2.5, true]");
        QCOMPARE(document.root["list"].children[1].span.text(), "2.5");
        QCOMPARE(document.root["map"]["k"].span.text(), "\"v\"");
        QCOMPARE(document.root["list"].keySpan.text().remove('"'), "list");
        QVERIFY(!document.root["absent"]["deeper"].exists());
    }

    void anErrorHasItsLineAndColumn()
    {
        QCOMPARE(printed({*parsed("a.json", "[1,\n 2 3]").error}), QStringList{"error syntax a.json:2:4"});
        QCOMPARE(printed({*parsed("a.toml", "a = 1\nb = = 2").error}), QStringList{"error syntax a.toml:2:5"});
        QCOMPARE(printed({parsed("a.yaml", "a: 1\nb: \"open\nc: 2\n").error.value_or(Diagnostic())}),
                 QStringList{"error syntax a.yaml:2:4"});
        QCOMPARE(parsed("a.yaml", "a: 1\nb: c: d\n").error->span.start().line, 2);
        QCOMPARE(parsed("a.json", "[1,\n 2 3]").root.toJson(), "[1, 2]");
    }

    void embeddedTextPointsIntoTheFile_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("json escapes") << "a.json"
                                      << QByteArray(R"({`sql`: `SELECT \`\u00e9\`,\n\tneedle`})").replace('`', '"');
        QTest::newRow("yaml block") << "a.yaml"
                                    << QByteArray("sql: | # SELECT needle\n    SELECT é,\n      needle\nnext: 1\n");
        QTest::newRow("yaml folded quotes")
            << "a.yaml" << QByteArray("sql: \"SELECT \\\"n\\\",\\n  \\\n  \\ needle\"\n");
        QTest::newRow("yaml single quotes") << "a.yaml" << QByteArray("sql: 'SELECT ''n'',\n  needle'\n");
        QTest::newRow("toml multi-line") << "a.toml" << QByteArray("sql = \"\"\"\nSELECT \"n\", \\\n   needle\"\"\"\n");
    }

    void embeddedTextPointsIntoTheFile()
    {
        QFETCH(QString, name);
        QFETCH(QByteArray, text);
        const Excerpt sql = parsed(name, text).root["sql"].excerpt();
        const int at = static_cast<int>(sql.text().indexOf("needle"));
        QCOMPARE(sql.spanOf(at, at + 6).begin, text.lastIndexOf("needle"));
        QCOMPARE(sql.slice(3, at + 6).spanOf(at - 3, at + 3).text(), "needle");
    }

    void yamlScalarsAreTypedOnlyWhenPlain()
    {
        QCOMPARE(parsed("a.yaml", "[1, '1', true, yes, ~, 1e3, 0x10]").root.toJson(),
                 "[1, \"1\", true, \"yes\", null, 1000, 16]");
        QCOMPARE(parsed("a.yaml", "{a: b ?? c, d: string?}").root.toJson(), "{\"a\": \"b ?? c\", \"d\": \"string?\"}");
        QCOMPARE(parsed("a.yaml", "a: &x {k: 1, j: 2}\nb: {<<: *x, j: 3}\n").root["b"].toJson(),
                 "{\"j\": 3, \"k\": 1}");
    }

    void refusesWhatWouldExhaustUs()
    {
        QByteArray laughs = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
        for (int i = 1; i < 12; ++i)
            laughs += QString("a%1: &a%1 [%2x]\n").arg(i).arg(QString("*a%1, ").arg(i - 1).repeated(8)).toUtf8();
        QVERIFY(parsed("a.yaml", laughs).error->message.contains("limit"));
        QVERIFY(parsed("a.yaml", "&a [*a]").error);
        for (const char *name : {"a.json", "a.yaml"})
            QVERIFY(parsed(name, QByteArray(300, '[') + QByteArray(300, ']')).error->message.contains("limit"));
    }

    void aMisspeltKeyIsOneError()
    {
        const Document document = parsed("a.toml", "Nmae = 'x'\nCount = 'many'\nExtra = 1\n");
        Diagnostics diagnostics;
        MapReader reader(document.root, "this entry", diagnostics);
        QVERIFY(!reader.required("Name", Node::Kind::Text).exists());
        QVERIFY(!reader.optional("Count", Node::Kind::Integer).exists());
        reader.reportUnknownKeys(Severity::Warning);
        QCOMPARE(printed(diagnostics),
                 (QStringList{"error invalid-structure a.toml:1:1", "error invalid-structure a.toml:2:9",
                              "warning invalid-structure a.toml:3:1"}));
        QVERIFY(diagnostics[0].help.contains("Nmae"));
    }
};

MIGRASCOPE_TEST(DocumentTest)
#include "document_test.moc"

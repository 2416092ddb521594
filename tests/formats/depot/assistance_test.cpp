#include "formats/depot/authoring/expression_vocabulary.h"
#include "formats/depot/expression/functions.h"
#include "tests/formats/depot/workshop.h"

using namespace migrascope;
using namespace migrascope::testing;

class DepotAssistanceTest : public QObject {
    Q_OBJECT

    const Workshop m_shop{"m.yml", plantEntry("")};
    const QByteArray m_entry = "- target: Plant\n  fromVersion: 1\n  toVersion: 2\n  ";
    const QByteArray m_values = m_entry + "properties:\n    ";
    const QByteArray m_sql = "- type: rawSql\n  dialect: aurora\n  using: {p: Plant}\n  sql: |\n    ";

    /// The cursor is at the caret.
    EditPoint pointIn(QByteArray text) const
    {
        const int offset = static_cast<int>(text.indexOf('^'));
        const QString name = text.startsWith('[')       ? "migrations/m.json"
                             : text.startsWith("Plant") ? "Plant.yml"
                                                        : "migrations/m.yml";
        return {m_shop.history, 0, Direction::Up,
                SourceFile::fromBytes(m_shop.project.path("new/" + name), text.remove(offset, 1)), offset};
    }

    QString labelsAt(const QByteArray &text, qsizetype most = -1) const
    {
        QStringList labels;
        for (const Completion &item : m_shop.author().complete(pointIn(text)).items.mid(0, most))
            labels << item.label;
        return labels.join(' ');
    }

    /// What follows `start` once the item is taken.
    QByteArray completed(const QByteArray &start, const QByteArray &rest, const QString &label) const
    {
        const EditPoint point = pointIn(start + rest);
        const Completions offer = m_shop.author().complete(point);
        const auto item = std::ranges::find(offer.items, label, &Completion::label);
        if (item == offer.items.end() || !label.startsWith(offer.typed))
            return "not offered";
        QString text = item->text.isEmpty() ? label : item->text;
        text.insert(item->cursor < 0 ? text.size() : item->cursor, '^');
        return edited(point.file, {{offer.replaced, text}}).value()->text().mid(start.size());
    }

    QString mentioned(const QByteArray &text) const
    {
        const Mention mention = m_shop.author().mentionAt(pointIn(text)).value_or(Mention());
        return mention.title +
               (mention.definition.isValid() ? " in " + mention.definition.path().section('/', -2) : QString());
    }

private slots:
    void offersTheKeysThatAreLegal()
    {
        QCOMPARE(labelsAt("^"), "target rawSql");
        QCOMPARE(labelsAt("- ^"), "target fromVersion toVersion source filter properties type");
        QCOMPARE(labelsAt(m_entry + "^"), "properties");
        QCOMPARE(labelsAt("- type: rawSql\n  na^\n  sql: x"), "target name dialect using");
        QCOMPARE(labelsAt(m_values + "genus: x\n    ^"), "sown size stock price height spot");
        QCOMPARE(labelsAt("- type: rawSql\n  sql: from @{a}\n  using:\n    ^"), "a");
        QCOMPARE(labelsAt("Plant:\n  type: enum\n  ^", 4), "version description extend values");
        QCOMPARE(labelsAt("Plant:\n  properties:\n    a:\n      type:\n        ^"), "array set map decimal required");
        QCOMPARE(labelsAt("Plant:\n  properties:\n    a: {decimal: {^}}"), "precision scale");
        QCOMPARE(labelsAt(m_entry + "# ^"), "");
        QCOMPARE(completed(m_entry, "pro^", "properties"), "properties:\n    ^");
        QCOMPARE(completed("- ", "tar^x: Plant", "target"), "target^: Plant");
        QCOMPARE(completed("[{", "\"tar^\"}]", "target"), "\"target\": ^}]");
    }

    void offersValues()
    {
        QCOMPARE(labelsAt("- target: ^"), "Bed Plant Tree");
        QCOMPARE(labelsAt("- target: Tree\n  source: ^"), "Bed Plant");
        QCOMPARE(labelsAt("- target: Plant\n  fromVersion: ^"), "1");
        QCOMPARE(labelsAt("- target: Plant\n  toVersion: ^"), "2 3");
        QCOMPARE(labelsAt("- dialect: ^"), "aurora snowflake");
        QCOMPARE(labelsAt("Plant:\n  type: ^", 3), "object struct enum");
        QCOMPARE(labelsAt("Plant:\n  extend: [^]"), "Bed Spot Tree");
        QCOMPARE(completed("Plant:\n  properties:\n    a:\n      type: ", "Si^!", "Size!"), "Size!^");
        QCOMPARE(completed("- target:", "^", "Plant"), " Plant^");
        QCOMPARE(completed("[{\"target\": ", "^}]", "Plant"), "\"Plant\"^}]");
    }

    void offersTheOldRowInsideExpressions()
    {
        QCOMPARE(labelsAt(m_values + "genus: ^", 7), "latinName sown height spot bed tags id");
        QCOMPARE(labelsAt("- target: Tree\n  source: Bed\n  filter: 1 + ^", 2), "name id");
        QCOMPARE(labelsAt(m_values + "genus: spot.^"), "row label");
        QCOMPARE(labelsAt(m_values + "genus: \"bed.^"), "id");
        QCOMPARE(labelsAt(m_values + "genus: spot.label.^", 2), "split trim");
        QCOMPARE(labelsAt(m_values + "genus: tags.^", 3), "size isEmpty contains");
        QCOMPARE(labelsAt(m_values + "genus: tags.map(tag => ^)", 2), "tag latinName");
        QCOMPARE(labelsAt(m_values + "genus: height ^", 3), "and or is");
        QCOMPARE(labelsAt(m_values + "genus: height is ^"), "null not null");
        QCOMPARE(labelsAt(m_values + "genus: cast(height as ^", 2), "string int");
        QCOMPARE(labelsAt(m_values + "genus: sown + 'he^"), "");
        QCOMPARE(labelsAt(m_values + "sown: date_add('^", 2), "day week");
        QCOMPARE(labelsAt(m_values + "size: \"height > 1 ? '^'\""), "SMALL LARGE");
        QCOMPARE(completed(m_values, "size: ^", "SMALL"), "size: \"'SMALL'\"^");
        QCOMPARE(completed(m_values, "genus: \"'é' + lat^x\"", "latinName"), "genus: \"'é' + latinName^\"");
        QCOMPARE(completed(m_values, "genus: |\n      sown.sp^", "split"), "genus: |\n      sown.split(^)");
        QCOMPARE(completed(R"([{"target": "Plant", "properties": {"genus": )", "^}}]", "concat"), "\"concat(^)\"}}]");
    }

    void offersAliasesAndColumnsInSql()
    {
        QCOMPARE(completed(m_sql, "update @{^", "p"), "update @{p}^");
        QCOMPARE(completed(m_sql, "delete from ^", "p"), "delete from @{p}^");
        QCOMPARE(completed(m_sql, "select '{{MIG^}}'", "MIGRATION_ID"), "select '{{MIGRATION_ID}}^'");
        QCOMPARE(completed(m_sql, "update @{p} set ge^", "genus"), "update @{p} set genus^");
    }

    void explainsWordsAndLeadsToDefinitions()
    {
        QCOMPARE(mentioned("- tar^get: Plant"), "target");
        QCOMPARE(mentioned("- target: Pl^ant\n  toVersion: 2"), "Plant (object, version 2) in new/Plant.yml");
        QCOMPARE(mentioned("- target: Plant\n  fromVersion: ^1"), "Plant (object, version 1) in old/Plant.yml");
        QCOMPARE(mentioned(m_values + "so^wn: sown"), "Property sown of Plant (object, version 2) in new/Plant.yml");
        QCOMPARE(mentioned(m_values + "sown: so^wn"), "Property sown of Plant (object, version 1) in old/Plant.yml");
        QCOMPARE(mentioned(m_values + "sown: spot.r^ow"), "Property row of Spot (struct) in old/Spot.yml");
        QCOMPARE(mentioned(m_values + "sown: sown.sub^str(1)"), "Method substr");
        QCOMPARE(mentioned(m_values + "sown: sub^str(sown, 1)"), "Function substr");
        QCOMPARE(mentioned(m_values + "sown: id + 'so^wn'"), "");
        QCOMPARE(mentioned(m_values + "sown: tags.map(sown => so^wn)"), "");
        QCOMPARE(mentioned("Plant:\n  properties:\n    a: Si^ze!"), "Size (enum) in new/Size.yml");
        QCOMPARE(mentioned(m_sql + "update @{^p} set genus = 1"), "Plant (object, version 2) in new/Plant.yml");
        QVERIFY(mentioned(m_sql + "update @{p} set gen^us = 1").endsWith("in new/Plant.yml"));
    }

    void explainsEveryFunction()
    {
        using Style = depot::expression::Function::Style;
        QMap<Style, QStringList> explained;
        for (const depot::FunctionHelp &help : depot::functionHelp())
            explained[help.receivers == depot::FunctionHelp::Nothing ? Style::Free : Style::Method] << help.name();
        for (const Style style : {Style::Free, Style::Method}) {
            QStringList known = depot::expression::functionNames(style);
            known.sort();
            explained[style].sort();
            QCOMPARE(explained[style], known);
        }
    }

    void answersAnywhereInAnyPrefix()
    {
        const QByteArray json =
            R"([{"target": "Plant", "properties": {"genus": "'é\n' + spot.label"}}, {"sql": "@{p}.a"}])";
        for (const QByteArray &text :
             {QByteArray(m_values + "size: '''é'' /* */ + tags.map((a, b) => a)'\n" + m_sql + "update @{p} {{A}}"),
              QByteArray("Plant:\n  extend: [Bed]\n  properties:\n    a: {type: {array: é!}}"), json}) {
            for (qsizetype size = 0; size <= text.size(); ++size) {
                for (const QByteArray &marked : {text.left(size) + '^', QByteArray(text).insert(size, '^'),
                                                 text.left(size).insert(size / 2, '^')}) {
                    const EditPoint point = pointIn(marked);
                    const Completions offer = m_shop.author().complete(point);
                    QVERIFY(offer.items.isEmpty() || edited(point.file, {{offer.replaced, "x"}}));
                    const std::optional<Mention> mention = m_shop.author().mentionAt(point);
                    QVERIFY(!mention || mention->span.file == point.file);
                    const std::optional<Form> form = m_shop.author().form(point);
                    QVERIFY(!form || !form->sections.isEmpty() || !form->emptyText.isEmpty());
                }
            }
        }
    }
};

MIGRASCOPE_TEST(DepotAssistanceTest)
#include "assistance_test.moc"

#include "formats/rorm/authoring/vocabulary/words.h"
#include "tests/formats/rorm/desk.h"
#include "tests/support/disk.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class CompletionTest : public QObject {
    Q_OBJECT

    const QString m_head = "[Migration]\nHash = ``\nInitial = false\nDependency = 1\nReplaces = []\n";
    const QString m_operation = m_head + "\n[[Migration.Operations]]\n";
    const QString m_field =
        m_operation + "Type = `CreateField`\nModel = `user`\n[Migration.Operations.Field]\nName = `x`\n";
    const QString m_annotation = "[[Migration.Operations.Field.Annotations]]\n";
    Desk m_desk{chainOf({{createModel("user", {field("email", "text", {"unique"}), field("age", "int32")})},
                         {},
                         {createModel("later")}}),
                {.dialect = Dialect::Postgres}};

    static QStringList labelsAt(const Desk &desk, const QString &text)
    {
        QStringList labels;
        for (const Completion &item : desk.author().complete(desk.pointIn(1, text)).items)
            labels << item.label;
        return labels;
    }

    QStringList labels(const QString &text) const { return labelsAt(m_desk, text); }

    /// The text after the choice, with the bar where the cursor then is.
    static QString chosenAt(const Desk &desk, const QString &text, const QString &label)
    {
        const EditPoint point = desk.pointIn(1, text);
        const Completions completions = desk.author().complete(point);
        const auto item = std::ranges::find(completions.items, label, &Completion::label);
        if (item == completions.items.end())
            return "not offered: " + label;
        QString written = item->text.isEmpty() ? item->label : item->text;
        written.insert(item->cursor < 0 ? written.size() : item->cursor, '|');
        return QString::fromUtf8(edited(point.file, {{completions.replaced, written}}).value()->text())
            .replace('"', '`');
    }

    QString chosen(const QString &text, const QString &label) const { return chosenAt(m_desk, text, label); }

    std::optional<Mention> hover(const QString &text) const
    {
        return m_desk.author().mentionAt(m_desk.pointIn(1, text));
    }

private slots:
    void writesAMigrationFromNothing()
    {
        Desk desk(
            {{"0001_a.toml", bytesAt(examplePath("accounts/migrations/0001_initial.toml"))}, {"0002_b.toml", {}}});
        QString text = chosenAt(desk, "|", "[Migration]");
        QCOMPARE(text, m_head + "Operations = []|");
        const auto choose = [&](const QString &place, const QString &typed, const QString &label) {
            text = chosenAt(desk,
                            place.isEmpty() ? text.remove('|') + typed
                                            : text.remove('|').replace(place + "``", place + typed),
                            label);
        };
        choose({}, "\n\nCre|", "CreateField");
        choose("Model = ", "`|`", "user");
        text.replace("Name = ``", "Name = `boss`");
        choose("Type = ", "`|`", "int64");
        choose({}, "\n|", "foreign_key");
        choose("TableName = ", "`|`", "user");
        choose("ColumnName = ", "`|`", "id");

        desk.project().write("0002_b.toml", toml(text.remove('|')));
        desk.reload();
        QVERIFY2(desk.history().diagnostics.isEmpty(), qPrintable(text));
        QCOMPARE(desk.history().latest().table("user")->constraints.last().referencedTable.name, "user");
    }

    void offersTheKeysThatAreLacking()
    {
        QCOMPARE(labels("[Migration]\nHash = ``\n|\nInitial = true"), QStringList({"Replaces", "Operations"}));
        QCOMPARE(labels(m_operation + "Type = `RenameField`\nO|\nNew = `x`"), QStringList({"TableName", "Old"}));
        QCOMPARE(labels(m_head + "Operations = [{Type = `DeleteField`, |}]"), QStringList({"Model", "Name"}));
        QCOMPARE(chosen(m_operation + "Ty|", "Type"), m_operation + "Type = `|`");
        QCOMPARE(chosen(m_operation + "Ty|p = `x`", "Type"), m_operation + "Type| = `x`");
        QCOMPARE(chosen("[Migration]\n  Dep|", "Dependency"), "[Migration]\n  Dependency = |");
        QCOMPARE(labels(m_head + "# |"), {});
        QCOMPARE(labels("[Other]\n|\nx = 1"), {});
    }

    void offersTheHeadersThatMayFollow()
    {
        QCOMPARE(labels(m_operation + "Type = `CreateModel`\n[|"),
                 QStringList({"[[Migration.Operations.Fields]]", "[Migration.Operations.SourceDefinedAt]",
                              "[[Migration.Operations]]"}));
        QCOMPARE(labels(m_operation + "Type = `DeleteModel`\n[[|]]"), {"[[Migration.Operations]]"});
        QCOMPARE(labels(m_head + "Operations = [{Type = `RawSQL`}]\n[|"), {});
        QCOMPARE(chosen(m_head + "Operations = []\n\n[[Mi|", "[[Migration.Operations]]"), m_operation + "Type = `|`");
        QCOMPARE(chosen(m_head + "Operations = [] # soon\n[|", "[[Migration.Operations]]"),
                 m_head + "# soon\n[[Migration.Operations]]\nType = `|`");
        QCOMPARE(chosen("[Migration]\nOperations = []\nHa|", "Hash"), "[Migration]\nOperations = []\nHash = `|`");
    }

    void writesSkeletonsInTheStyleOfTheFile()
    {
        QCOMPARE(chosen(m_operation + "Type = `Ren|", "RenameField"),
                 m_operation + "Type = `RenameField`\nTableName = `|`\nOld = ``\nNew = ``");
        QCOMPARE(chosen(m_operation + "Type = |\nName = `user`", "DeleteModel"),
                 m_operation + "Type = `DeleteModel`|\nName = `user`");
        QCOMPARE(chosen("[Migration]\n  [[Migration.Operations]]\n  Type='|'", "CreateIndex"),
                 "[Migration]\n  [[Migration.Operations]]\n  Type='CreateIndex'\n  Model='|'\n    "
                 "[Migration.Operations.Index]\n    Columns=['']");
        QCOMPARE(chosen(m_head + "Operations = [{ Type = | }]", "RenameModel"),
                 m_head + "Operations = [{ Type = `RenameModel`, Old = `|`, New = `` }]");
        QCOMPARE(chosen(m_field + "Type = `text`\nAnnotations = [{Type = `unique`}|]", "max_length"),
                 m_field + "Type = `text`\nAnnotations = [{Type = `unique`}, {Type = `max_length`, Value = 255}|]");
    }

    void offersOnlyLegalAnnotations()
    {
        const auto on = [&](const QString &type, const QString &other) {
            return labels(m_field + "Type = `" + type + "`\n" + m_annotation + "Type = `" + other + "`\n" +
                          m_annotation + "Type = `|`");
        };
        QCOMPARE(on("varchar", "unique"), QStringList({"max_length", "not_null", "foreign_key", "index"}));
        QCOMPARE(on("datetime", "auto_create_time"),
                 QStringList({"not_null", "auto_update_time", "foreign_key", "index"}));
        QCOMPARE(labels(m_operation +
                        "Type = `CreateModel`\nFields = [{Type = `int32`, Annotations = [{Type = `primary_key`}, |]}]"),
                 QStringList({"auto_increment", "unique", "foreign_key"}));
        QCOMPARE(labels(m_field + "Type = `choices`\n" + m_annotation + "Type = `choices`\nValue = [`a`, `b`]\n" +
                        m_annotation + "Type = `default_value`\nValue = |"),
                 QStringList({"a", "b"}));
        QCOMPARE(labels(m_field + "Annotations = [{Type = `not_null`}, {Type = `foreign_key`, Value = {OnDelete = |"),
                 QStringList({"Restrict", "Cascade"}));
    }

    void offersTheNamesThatExistAtThatPoint()
    {
        const QString earlier = m_operation +
                                "Type = `RenameModel`\nOld = `user`\nNew = `person`\n[[Migration.Operations]]\n"
                                "Type = `DeleteField`\nModel = `person`\nName = `age`\n[[Migration.Operations]]\n";
        QCOMPARE(labels(earlier + "Type = `DeleteModel`\nName = `|"), {"person"});
        QCOMPARE(labels(earlier + "Type = `RenameField`\nOld = `|`\nTableName = `person`"),
                 QStringList({"id", "email"}));
        QCOMPARE(labels(earlier + "Type = `CreateIndex`\nModel = `person`\nIndex.Columns = [`id`, |]"), {"email"});
        const QString key = m_operation + "Type = `CreateModel`\nName = `node`\nFields = [{Name = `up`, Annotations = "
                                          "[{Type = `foreign_key`, Value = {";
        QCOMPARE(labels(key + "TableName = `|`}}]}]"), QStringList({"node", "user"}));
        QCOMPARE(labels(key + "TableName = `user`, ColumnName = |"), QStringList({"id", "email"}));
        QCOMPARE(labels("[Migration]\nDependency = |"), {"1"});
        QCOMPARE(labels("[Migration]\nReplaces = [|]"), {"1"});
    }

    void followsTheSpellingAndTheEngine()
    {
        const Desk published({{"0001_a.toml", migration("Initial = true\nDependency = ``", {createModel("t")})},
                              {"0002_b.toml", migration("Initial = false\nDependency = `0001_a`")}});
        QVERIFY(labelsAt(published, m_operation + "Type = |").contains("AddField"));
        QVERIFY(labelsAt(published, m_field + "Type = |").contains("doubleNumber"));
        QVERIFY(labelsAt(published, m_field + "Annotations = [|]").contains("NotNull"));
        QCOMPARE(labelsAt(published, "[Migration]\nDependency = |"), {"0001_a"});
        QCOMPARE(labelsAt(published,
                          m_operation + "Type = `DeleteField`\nName = `t`\n[Migration.Operations.Field]\nName = |"),
                 {"id"});
        QVERIFY(labels(m_field + "Type = |").contains("ipnetwork"));
        QVERIFY(!labelsAt(Desk(chainOf({{}, {}}), {.dialect = Dialect::Sqlite}), m_field + "Type = |")
                     .contains("ipnetwork"));
    }

    void assistsInsideRawSql()
    {
        const QString raw =
            m_operation +
            "Type = `RenameModel`\nOld = `user`\nNew = `person`\n[[Migration.Operations]]\nType = `RawSQL`\n";
        QVERIFY(labels(raw + "Postgres = `UPDATE person SET |`").contains("email"));
        QVERIFY(labels(raw + "SQLite = '''\nDELETE FROM |").contains("person"));
        QVERIFY(hover(raw + "MySQL = `DELETE FROM per|son`").value().code.contains("email"));
    }

    void explainsAndLeadsToDefinitions()
    {
        QVERIFY(hover("[Migration]\nDepen|dency = 1").value().text.contains("runs just before"));
        QVERIFY(hover(m_head + "[[Migration.Oper|ations.Fields]]").value().text.contains("in one transaction"));
        QVERIFY(hover(m_field + "Type = `date|time`").value().code.contains("timestamptz"));
        QCOMPARE(hover("[Migration]\nDependency = |1").value().definition.file->fileName(), "0001_step.toml");
        const Mention column = hover(m_operation + "Type = `DeleteField`\nModel = `user`\nName = `a|ge`").value();
        QVERIFY(column.definition.text().startsWith(toml("{Name = `age`")));
        const QString made =
            m_head + "Operations = [" + createModel("fresh") + ", {Type = `DeleteModel`, Name = `fr|esh`}]";
        QCOMPARE(hover(made).value().definition.file->fileName(), "0002_step.toml");
        QVERIFY(!hover(m_operation + "Non|sense = 1"));
    }

    void explainsEveryWord()
    {
        for (const QString &type : rorm::typeNames() + rorm::publishedTypes().keys())
            QVERIFY2(!rorm::typeWord(type).summary.isEmpty(), qPrintable(type));
        for (const QString &name : rorm::annotationNames() + rorm::publishedAnnotationNames())
            QVERIFY2(!rorm::annotationWord(name).help.isEmpty(), qPrintable(name));
    }

    void survivesEveryPrefixAndOffset()
    {
        const QByteArray nested = bytesAt(examplePath("accounts/migrations/0002_sessions.toml"));
        const QByteArray inlined =
            migration("Initial = false", {createField("user", field("é", "int64", {refersTo("user")})),
                                          rawSql(R"(SELECT \`age\` FROM x)")});
        for (const QByteArray &text : {nested, inlined}) {
            EditPoint point = m_desk.pointIn(1, "|");
            for (point.offset = 0; point.offset <= text.size(); ++point.offset) {
                for (const QByteArray &shown : {text.first(point.offset), text}) {
                    point.file = point.file->withText(shown);
                    const Completions completions = m_desk.author().complete(point);
                    const Span &span = completions.replaced;
                    QVERIFY(completions.items.isEmpty() ||
                            (span.begin <= point.offset && point.offset <= span.end && span.end <= shown.size()));
                    const auto mention = m_desk.author().mentionAt(point);
                    QVERIFY(!mention || !mention->title.isEmpty());
                }
            }
        }
    }
};

MIGRASCOPE_TEST(CompletionTest)

#include "completion_test.moc"

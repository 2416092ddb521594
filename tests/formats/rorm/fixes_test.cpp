#include "formats/document/document.h"
#include "formats/rorm/model/model.h"
#include "tests/formats/rorm/desk.h"
#include "tests/formats/rorm/random_migrations.h"
#include "tests/support/test_registry.h"

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class FixesTest : public QObject {
    Q_OBJECT

    static std::pair<QString, QByteArray> first()
    {
        return {"0001_a.toml", migration("Initial = true", {createModel("t")})};
    }

    static std::pair<QString, QByteArray> after(const QString &stem, const QString &parent,
                                                const QStringList &operations = {})
    {
        return {stem + ".toml", migration("Initial = false\nDependency = " + parent, operations)};
    }

    /// The files in the order in which they run after the fix, or what is still wrong.
    static QString fixed(const Files &files, const QString &rule, int index = 0)
    {
        Desk desk(files);
        if (desk.diagnostic(rule).safeFix())
            return "called safe";
        const QString failure = desk.fix(rule, index);
        const QString problems = failure + rulesOf(desk.history().diagnostics).join(", ");
        return problems.isEmpty() ? desk.fileNames().join(' ').remove(".toml") : problems;
    }

    static QString inPublishedSpelling(QString operation)
    {
        for (qsizetype i = 0; i < rorm::annotationNames().size(); ++i) {
            for (const QString &end : QStringList{"`}", "`, Value"})
                operation.replace('`' + rorm::annotationNames()[i] + end,
                                  '`' + rorm::publishedAnnotationNames()[i] + end);
        }
        if (operation.contains("DeleteField"))
            operation.replace(", Name = ", ", Field = {Name = ").replace("Model = ", "Name = ").append('}');
        return operation.replace("`CreateField`, Model", "`AddField`, Name").replace("_number", "Number");
    }

    static QString convertsToTheSameSchema()
    {
        static const Schema schema = loadFiles(chainOf({{createModel("t", {field("a", "int32")})}})).latest();
        const QStringList operations{randomOperation(schema, 4), deleteField("u", "a"),
                                     createField("u", randomField("z", schema))};
        QStringList published;
        std::ranges::transform(operations, std::back_inserter(published), inPublishedSpelling);
        const QByteArray plain = after("", "`0001_step`", published).second;
        Files files = chainOf({{createModel("t", {field("a", "int32")}), createModel("u", {field("a", "int32")})}});
        files.append({"0002_b.toml", inRandomStyle(parseToml(SourceFile::fromBytes({}, plain)).root)});
        Desk desk(files);
        const QString before = desk.text(1);
        const QStringList shape = printed(desk.history().latest());
        const Fix *fix = desk.diagnostic(rule::publishedSpelling).safeFix();
        const QString failure = fix ? desk.apply(fix->make()) : "not safe";
        const bool holds = failure.isEmpty() && desk.history().variant.isEmpty() &&
                           printed(desk.history().latest()) == shape && desk.text(1).count("#c") == before.count("#c");
        return holds ? QString() : before + "\ngave\n" + desk.text(1) + failure;
    }

private slots:
    void mendsSlips_data()
    {
        QTest::addColumn<QString>("operation");
        QTest::addColumn<bool>("isSafe");
        const auto added = [](const QString &type, const QString &annotation) {
            return createField("users", field("x", type, {annotation}));
        };
        QTest::newRow("operation") << operation("DeleteModle", "Name = `users`") << true;
        QTest::newRow("another verb") << operation("RemoveModel", "Name = `users`") << false;
        QTest::newRow("key") << operation("DeleteModel", "Nmae = `users`") << true;
        QTest::newRow("type") << added("boolaen", "not_null") << true;
        QTest::newRow("another width") << added("int62", "not_null") << false;
        QTest::newRow("the term of SQL") << added("bigint", "not_null") << false;
        QTest::newRow("another meaning") << added("text", "min_length = 2") << false;
        QTest::newRow("annotation") << added("int32", "notnull") << true;
        QTest::newRow("action") << added("int64", refersTo("users").replace("Cascade", "CASCADE")) << true;
        QTest::newRow("model") << deleteField("user", "email") << false;
        QTest::newRow("field") << deleteField("users", "emial") << false;
        QTest::newRow("target") << added("int64", refersTo("usres")) << false;
        QTest::newRow("target column") << added("text", refersTo("users", "emails")) << false;
        QTest::newRow("indexed column")
            << operation("CreateIndex", "Model = `users`, Index = {Name = `mail`, Columns = [`id`, `mail`]}") << false;
    }

    void mendsSlips()
    {
        QFETCH(QString, operation);
        QFETCH(bool, isSafe);
        Desk desk(chainOf({{createModel("users", {field("email", "text", {"unique"})})}, {operation}}),
                  {.dialect = Dialect::Postgres});
        const Diagnostic problem = desk.history().diagnostics.first();
        QCOMPARE(problem.safeFix() != nullptr, isSafe);
        QCOMPARE(desk.fix(problem.rule), "");
        QCOMPARE(rulesOf(desk.history().diagnostics), {});
    }

    void removesAnEmptyListBesideItsHeaders()
    {
        const QString head = "[Migration]\nHash = ``\nInitial = false\nDependency = 1\nReplaces = []\n";
        const QString item = "\n[[Migration.Operations]]\nType = `DeleteModel`\nName = `t`\n";
        Desk desk({first(), {"0002_b.toml", toml(head + "Operations = []\n" + item)}});
        QCOMPARE(desk.fix(rule::syntax), "");
        QCOMPARE(desk.text(1), head + item);
    }

    void addsWhatAFieldLacks()
    {
        const auto mended = [](const QString &added, const QString &rule) {
            Desk desk(chainOf({{createModel("t", {added})}}), {.dialect = Dialect::Postgres});
            const QString failure = desk.fix(rule);
            return failure + rulesOf(desk.history().diagnostics).join(", ");
        };
        QCOMPARE(fixed(Files{{"0001_a.toml", "[Migration]\nHash = ''\nInitial = true\nOperations = []"}},
                       rule::invalidStructure),
                 "0001_a");
        QCOMPARE(mended(field("a", "varchar"), rule::unsupportedSql), "");
        QCOMPARE(mended("{Name = `a`, Type = `int32`}", rule::invalidStructure), "");
        QCOMPARE(mended(field("a", "int32", {"default_value = 1", "unique"}), rule::annotationConflict), "");
        QCOMPARE(mended(field("a", "date", {"auto_update_time", "not_null"}), rule::annotationConflict), "");
    }

    void renumbersAClashWithItsDependents()
    {
        const Files simple{first(), after("0002_x", "1"), after("0002_y", "1")};
        QCOMPARE(fixed(simple, rule::duplicateVersion), "0001_a 0002_x 0003_y");
        QCOMPARE(fixed(simple, rule::duplicateVersion, 1), "0001_a 0002_y 0003_x");
        QCOMPARE(fixed(simple + Files{after("0003_z", "2")}, rule::duplicateVersion), "0001_a 0002_x 0003_z 0004_y");
        QCOMPARE(fixed(simple + Files{after("0003_z", "`0002_y`")}, rule::duplicateVersion),
                 "0001_a 0002_x 0004_y 0005_z");
        const Files branches{first(),
                             after("0002_x", "1", {createModel("x")}),
                             after("0002_y", "1", {createModel("y")}),
                             after("0003_more_y", "2", {createField("y", field("n", "int32"))}),
                             after("0003_other", "2"),
                             after("0004_last", "3", {deleteField("y", "n")})};
        QCOMPARE(fixed(branches, rule::duplicateVersion), "0001_a 0002_x 0003_other 0005_y 0006_more_y 0007_last");
        QCOMPARE(fixed({first(), {"0001_b.toml", migration("Initial = true")}}, rule::duplicateVersion),
                 "0001_a 0002_b");
        QCOMPARE(
            fixed({first(), after("0002_x", "1"), after("0002_y", "2"), after("0003_z", "2")}, rule::duplicateVersion),
            "0001_a 0002_x 0003_z 0004_y");
    }

    void givesANewParent()
    {
        QCOMPARE(
            fixed({first(), after("0002_b", "1"), after("0003_c", "1"), after("0004_d", "2"), after("0005_e", "3")},
                  rule::brokenChain),
            "0001_a 0002_b 0004_d 0003_c 0005_e");
        QCOMPARE(fixed({first(), after("0003_c", "2"), after("0004_d", "3")}, rule::brokenChain),
                 "0001_a 0003_c 0004_d");
        QCOMPARE(fixed({first(), after("0002_b", "`0001_typo`")}, rule::brokenChain), "0001_a 0002_b");
        QCOMPARE(fixed({first(), after("0002_b", "3"), after("0003_c", "2")}, rule::brokenChain),
                 "0001_a 0002_b 0003_c");
        QCOMPARE(fixed({first(), {"0002_b.toml", migration("Initial = true")}}, rule::brokenChain), "0001_a 0002_b");
        QCOMPARE(fixed({first(), {"0002_b.toml", migration("Initial = false")}}, rule::brokenChain), "0001_a 0002_b");
        QCOMPARE(fixed(Files{after("0002_b", "1")}, rule::brokenChain), "0002_b");
        QCOMPARE(fixed(Files{{"0001_a.toml", migration("Initial = true\nDependency = 0")}}, rule::brokenChain),
                 "0001_a");
    }

    void convertsWithFewEdits()
    {
        const QString text =
            "[Migration]\nHash = ``\nInitial = false\nDependency = `0001_a` # parent\nReplaces = []\n\n"
            "  [[Migration.Operations]]\n  Type = `DeleteField`\n  Name = `t`\n\n  [Migration.Operations.Field]\n  # "
            "why\n  Name = `id`\n";
        Desk desk({first(), {"0002_b.toml", toml(text)}});
        QCOMPARE(desk.fix(rule::publishedSpelling), "");
        QCOMPARE(desk.text(1),
                 "[Migration]\nHash = ``\nInitial = false\nDependency = 1 # parent\nReplaces = []\n\n"
                 "  [[Migration.Operations]]\n  Type = `DeleteField`\n  Model = `t`\n  # why\n  Name = `id`\n");
    }

    void convertsSafelyOnlyWhereNothingChanges()
    {
        const auto keyed = [](const QString &type) {
            const QString model =
                operation("CreateModel", "Name = `t`, Fields = [" + field("id", type, {"NotNull", "PrimaryKey"}) + ']');
            return Files{{"0001_a.toml", migration("Initial = true\nDependency = ``", {model})}};
        };
        Desk desk(keyed("int64"));
        QVERIFY(desk.diagnostic(rule::publishedSpelling).safeFix());
        QCOMPARE(desk.fix(rule::publishedSpelling), "");
        QCOMPARE(desk.text(0).toUtf8(), first().second.replace('"', '`'));
        QCOMPARE(fixed(keyed("uint64"), rule::publishedSpelling), "0001_a");
        QVERIFY(fixed(keyed("set"), rule::publishedSpelling).startsWith("The released tools have no type"));
        QCOMPARE(fixed({first(), after("0002_b", "`0001_a`\nReplaces = [`0001_a`]")}, rule::publishedSpelling),
                 "warning skipped-file");
    }

    void aSafeConversionKeepsTheSchema() { checkProperty(100, convertsToTheSameSchema); }
};

MIGRASCOPE_TEST(FixesTest)

#include "fixes_test.moc"

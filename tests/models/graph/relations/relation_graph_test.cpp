#include "models/graph/relations/relation_wording.h"
#include "tests/models/graph/relations/sql_history.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::graph;
using namespace migrascope::testing;

namespace {

QStringList printedCards(const RelationGraph &graph)
{
    QStringList lines;
    for (const TableCard &card : graph.cards) {
        QString line = characterFor(card.mark) + card.name + u':';
        for (const CardField &field : card.fields)
            line += u' ' + characterFor(field.mark) + field.column->name;
        lines << (card.table ? line : card.name + " missing");
    }
    return lines;
}

QStringList printedRelations(const RelationGraph &graph)
{
    const auto printedEnd = [&](const RelationEnd &end) {
        const TableCard &card = graph.cards.at(end.card);
        QStringList names;
        for (const int field : end.fields)
            names << card.fields.at(field).column->name;
        return QString("%1(%2) %3")
            .arg(card.name, names.join(u','), QStringList{"1", "0..1", "1..n", "0..n"}.at(static_cast<int>(end.rows)));
    };
    QStringList lines;
    for (const Relation &relation : graph.relations)
        lines << characterFor(relation.mark) + printedEnd(relation.from) + " > " + printedEnd(relation.to);
    lines.sort();
    return lines;
}

} // namespace

class RelationGraphTest : public QObject {
    Q_OBJECT

private slots:
    void cardinalityFollowsUniqueKeysAndNullableColumns_data()
    {
        QTest::addColumn<QByteArray>("sql");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const char *sql, const char *expected) {
            QTest::newRow(name) << QByteArray(sql) << expected;
        };
        row("required", "create table c (a int not null references p)", "c(a) 0..n > p(id) 1");
        row("nullable", "create table c (a int references p)", "c(a) 0..n > p(id) 0..1");
        row("primary", "create table c (a int primary key references p)", "c(a) 0..1 > p(id) 1");
        row("unique", "create table c (a int unique references p)", "c(a) 0..1 > p(id) 0..1");
        row("unique index", "create table c (a int references p); create unique index on c (a)",
            "c(a) 0..1 > p(id) 0..1");
        row("partial index", "create table c (a int references p); create unique index on c (a) where a > 0",
            "c(a) 0..n > p(id) 0..1");
        row("index with expression",
            "create table c (a int references p, b text); create unique index on c (a, lower(b))",
            "c(a) 0..n > p(id) 0..1");
        row("part of a key", "create table c (a int references p, b int, primary key (a, b))", "c(a) 0..n > p(id) 1");
        row("composite", "create table c (a int not null, b int, foreign key (b, a) references p (x, y))",
            "c(b,a) 0..n > p(x,y) 0..1");
        row("match full", "create table c (a int not null, b int, foreign key (a, b) references p (x, y) match full)",
            "c(a,b) 0..n > p(x,y) 1");
        row("unique part", "create table c (a int primary key, b int not null, foreign key (a, b) references p (x, y))",
            "c(a,b) 0..1 > p(x,y) 1");
        row("not valid", "create table c (a int not null); alter table c add foreign key (a) references p not valid",
            "c(a) 0..n > p(id) 0..1");
        row("self", "alter table p add parent int references p", "p(parent) 0..n > p(id) 0..1");
    }

    void cardinalityFollowsUniqueKeysAndNullableColumns()
    {
        QFETCH(const QByteArray, sql);
        QFETCH(const QString, expected);
        const History history = sqlHistory({"create table p (id int primary key, x int, y int, unique (x, y))", sql});
        QCOMPARE(printedRelations(relationsOf(history)), QStringList{expected});
    }

    void aMySqlKeyMayMatchSeveralRows()
    {
        const History history = sqlHistory({"create table p (x int, key (x));"
                                            "create table c (a int not null, foreign key (a) references p (x));"},
                                           Dialect::MySql);
        QCOMPARE(printedRelations(relationsOf(history)), QStringList{"c(a) 0..n > p(x) 1..n"});
    }

    void aNestedKeyTakesItsCardinalityFromItsContainers()
    {
        const Project project(Files{{"migrations.json", R"([
            {"changeType": "init", "id": "2026-01-01T00:00:00.000Z", "tableId": "item", "hash": "",
             "schema": {"type": "object", "additionalProperties": false, "required": [], "properties": {}}},
            {"changeType": "init", "id": "2026-01-02T00:00:00.000Z", "tableId": "quest", "hash": "",
             "schema": {"type": "object", "additionalProperties": false, "required": ["prize", "steps"], "properties": {
               "prize": {"type": "object", "additionalProperties": false, "required": ["what"], "properties": {
                 "what": {"type": "string", "default": "", "foreignKey": "item"}}},
               "steps": {"type": "array", "items": {"type": "object", "additionalProperties": false,
                 "required": ["needs"], "properties": {
                   "needs": {"type": "string", "default": "", "foreignKey": "item"}}}}}}}])"}});
        const History history = loadHistory(allFormats(), project.path());
        QCOMPARE(printedRelations(relationsOf(history)),
                 QStringList({"quest(prize.what) 0..n > item() 1", "quest(steps[].needs) 0..n > item() 0..n"}));

        const TableCard quest = relationsOf(history).cards.last();
        QList<double> indents;
        for (const Shape &shape : figureOf(quest, CardRows::of(quest, {}, usualCardRows), 300)) {
            const auto *label = std::get_if<Label>(&shape);
            if (label && QStringList{"steps", "[ ]", "needs"}.contains(label->text))
                indents << label->area.left();
        }
        QVERIFY(indents.size() == 3 && indents.at(0) < indents.at(1) && indents.at(1) < indents.at(2));
    }

    void aKeyToAnAbsentTableEndsAtAStandIn()
    {
        const History history = sqlHistory({"create table c (a int references gone (id))"}, Dialect::Sqlite);
        QCOMPARE(printedCards(relationsOf(history)), QStringList({"c: a", "gone missing"}));
        QCOMPARE(printedRelations(relationsOf(history)), QStringList{"c(a) 0..n > gone() 0..1"});
    }

    void aRangeIsMarkedAndWhatHasGoneStaysAsAGhost()
    {
        const History history = sqlHistory(
            {"create table a (id int primary key, old text, wide int, label text); create view v as select 1;"
             "create table b (id int primary key, a_id int references a, other int references a);"
             "create table c (a_id int references a); create table d (n int); create table same (n int);",
             "alter table a drop old, alter wide type bigint, add fresh text; alter table a rename label to title;"
             "drop table c; alter table d rename to e; create table brief (n int);",
             "drop table brief; create table f (b_id int references b);"
             "alter table b alter a_id set not null, drop constraint b_other_fkey;"});
        const RelationGraph graph = relationsOf(history, 1);
        QCOMPARE(printedCards(graph), QStringList({"~a: id −old ~wide →title +fresh", "~b: id ~a_id ~other",
                                                   "−c: −a_id", "→e: n", "+f: +b_id", "same: n"}));
        QCOMPARE(printedRelations(graph), QStringList({"+f(b_id) 0..n > b(id) 0..1", "~b(a_id) 0..n > a(id) 1",
                                                       "−b(other) 0..n > a(id) 0..1", "−c(a_id) 0..n > a(id) 0..1"}));
        QCOMPARE(summaryOf(graph).remove(QRegularExpression(R"(\(s\)|s\b)")),
                 "5 table (1 added, 2 changed, 1 renamed, 1 removed) · 2 foreign key (1 added, 1 changed, 2 removed)");
    }

    void aColumnThatIsDroppedAndAddedAgainIsNotPassedOffAsTheSame()
    {
        const History history = sqlHistory({"create table a (n int)", "alter table a drop n; alter table a add n int"});
        QCOMPARE(printedCards(relationsOf(history, 1)), QStringList{"~a: −n +n"});
    }

    void aTableThatIsMadeAgainIsOneCard()
    {
        const History history =
            sqlHistory({"create table p (id int primary key); create table c (a int references p, old int)",
                        "drop table c; create table c (a int references p, fresh int)"});
        const RelationGraph graph = relationsOf(history, 1);
        QCOMPARE(printedCards(graph), QStringList({"~c: a −old +fresh", "p: id"}));
        QCOMPARE(captionOf(graph.cards.first()), "dropped and made again");
        QCOMPARE(printedRelations(graph), QStringList{"c(a) 0..n > p(id) 0..1"});
    }

    void aFocusReachesBothWaysToItsDepth()
    {
        const RelationGraph graph = relationsOf(
            sqlHistory({"create table a (id int primary key); create table b (id int primary key references a);"
                        "create table c (id int primary key references b); create table d (id int references c);"
                        "create table alone (n int);"}));
        const QString key = graph.cards.at(2).key;
        QCOMPARE(printedCards(graph.around(key, 1)), QStringList({"a: id", "b: id", "c: id"}));
        QCOMPARE(graph.around(key, 1).relations.size(), 2);
        QCOMPARE(printedCards(graph.around(key, 2)), QStringList({"a: id", "b: id", "c: id", "d: id"}));
    }
};

MIGRASCOPE_TEST(RelationGraphTest)
#include "relation_graph_test.moc"

#include "tests/support/test_registry.h"
#include "views/form/list_matching.h"

using namespace migrascope;

class ListMatchingTest : public QObject {
    Q_OBJECT

    static QList<QStringList> items(const QString &text)
    {
        QList<QStringList> all;
        for (const QString &item : text.split(u' ', Qt::SkipEmptyParts))
            all << item.split(u':');
        return all;
    }

private slots:
    void follows_data()
    {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        QTest::addColumn<QList<int>>("places");
        QTest::newRow("nothing") << "" << "a:1" << QList<int>{};
        QTest::newRow("inserted") << "a:1 b:1" << "x:1 a:1 b:1" << QList<int>{1, 2};
        QTest::newRow("removed") << "a:1 b:1 c:1" << "a:1 c:1" << QList<int>{0, -1, 1};
        QTest::newRow("swapped") << "a:1 b:1 c:1" << "b:1 a:1 c:1" << QList<int>{1, 0, 2};
        QTest::newRow("renamed to a twin") << "a:1 b:1" << "b:1 b:1" << QList<int>{0, 1};
        QTest::newRow("renamed and moved") << "a:1 b:2 c:3" << "b:2 c:3 z:1" << QList<int>{2, 0, 1};
        QTest::newRow("changed beside a new one") << "a:1:x" << "n:1:x a:2:y" << QList<int>{1};
        QTest::newRow("retitled beside a new one") << "t.a:t:a:1" << "n:x:y:z t.b:t:b:1" << QList<int>{1};
        QTest::newRow("one gone, one changed") << "a:1 b:1" << "b:2" << QList<int>{-1, 0};
        QTest::newRow("one gone, one new, one changed") << "a:1 b:1" << "b:2 n:3" << QList<int>{-1, 0};
        QTest::newRow("replaced by strangers") << "a:1:x" << "b:2:y c:3:z" << QList<int>{-1};
    }

    void follows()
    {
        QFETCH(QString, before);
        QFETCH(QString, after);
        QFETCH(QList<int>, places);
        QCOMPARE(counterparts(items(before), items(after)), places);
    }
};

MIGRASCOPE_TEST(ListMatchingTest)
#include "list_matching_test.moc"

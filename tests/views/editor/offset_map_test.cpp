#include "tests/support/test_registry.h"
#include "views/editor/offset_map.h"

#include <QRandomGenerator>

using namespace migrascope;

class OffsetMapTest : public QObject {
    Q_OBJECT

    static OffsetMap mapBetween(const QByteArray &from, const QByteArray &to)
    {
        return {*SourceFile::fromBytes("a", from), *SourceFile::fromBytes("a", to)};
    }

private slots:
    void keepsARangeOnItsTextBetweenTwoEdits()
    {
        const QByteArray to = "new\r\nfirst\r\na WORD b\r\nlost\r\n";
        const OffsetMap map = mapBetween("first\r\nWORD b\r\nlast\r\n", to);
        QCOMPARE(map.startAt(7), to.indexOf("WORD"));
        QCOMPARE(map.endAt(11), to.indexOf(" b"));
    }

    void keepsTheOrderAndTheEndOfAnyText()
    {
        QRandomGenerator random(4);
        const auto anyText = [&random] {
            QByteArray text(random.bounded(12), ' ');
            std::ranges::generate(text, [&random] { return "ab\n"[random.bounded(3)]; });
            return text;
        };
        for (int round = 0; round < 20'000; ++round) {
            const QByteArray from = anyText();
            const QByteArray to = anyText();
            const OffsetMap map = mapBetween(from, to);
            QVERIFY2(map.startAt(static_cast<int>(from.size())) == to.size() && map.endAt(0) == 0, from + '|' + to);
            for (int offset = 0; offset < from.size(); ++offset)
                QVERIFY2(map.startAt(offset) <= map.startAt(offset + 1), from + '|' + to);
        }
    }
};

MIGRASCOPE_TEST(OffsetMapTest)
#include "offset_map_test.moc"

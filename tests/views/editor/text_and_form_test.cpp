#include "tests/support/test_registry.h"
#include "tests/views/editor/editing.h"
#include "views/form/form_panel.h"

#include <QLineEdit>

using namespace migrascope;
using namespace migrascope::testing;

namespace {

constexpr auto twoModels = "[Migration]\nHash = \"0\"\nInitial = true\nReplaces = []\n\n"
                           "[[Migration.Operations]]\nType = \"CreateModel\"\nName = \"first\"\nFields = []\n\n"
                           "[[Migration.Operations]]\nType = \"CreateModel\"\nName = \"second\"\nFields = []\n";

} // namespace

class TextAndFormTest : public QObject {
    Q_OBJECT

    Project m_project{Files{{"0001_initial.toml", twoModels}}};

    static FormPanel &settledForm(Writer &writer)
    {
        auto &form = *writer.window().findChild<FormPanel *>();
        writer.waitForLoad();
        if (!QTest::qWaitFor([&form] { return form.isSettled(); }, 20'000))
            qFatal("The form does not settle");
        QCoreApplication::processEvents();
        return form;
    }

    static QLineEdit *fieldWith(const FormPanel &form, const QString &value)
    {
        const QList<QLineEdit *> fields = form.findChildren<QLineEdit *>();
        const auto found = std::ranges::find_if(
            fields, [&value](const QLineEdit *field) { return field->isVisible() && field->text() == value; });
        return found == fields.end() ? nullptr : *found;
    }

private slots:
    void showsTheFormOnlyWhereThereIsOneAndItIsWanted()
    {
        Writer writer(m_project, "1");
        const FormPanel &form = settledForm(writer);
        QVERIFY(form.isVisible());
        QCOMPARE(writer.window().size(), QSize(1280, 720));
        writer.click(writer.part("Show the form"));
        QVERIFY(!form.isVisible());
        writer.up().setFocus();
        writer.press(Qt::SHIFT | Qt::Key_F6);
        QVERIFY(form.isVisible() && form.isAncestorOf(writer.window().focusWidget()));
        writer.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F);
        QVERIFY(writer.up().hasFocus());
        writer.press(Qt::CTRL | Qt::SHIFT | Qt::Key_F);

        const Project shop(shopFiles());
        writer.open(shop.path());
        writer.press(Qt::CTRL | Qt::Key_2);
        QVERIFY(!settledForm(writer).isVisible());
        QVERIFY(!writer.part("Show the form").isVisible());
    }

    void putsDownBelowUpWhereThreeColumnsDoNotFit()
    {
        const QByteArray actions = "- type: run_sql\n  args:\n    sql: SELECT 1;\n";
        const Project project(Files{{"config.yaml", "version: 1\n"},
                                    {"migrations/1600000000000_a/up.yaml", actions},
                                    {"migrations/1600000000000_a/down.yaml", actions}});
        Writer writer(project, {});
        const auto isBelow = [&writer] {
            return writer.down().mapToGlobal(QPoint()).y() > writer.up().mapToGlobal(QPoint()).y();
        };
        QVERIFY(settledForm(writer).isVisible());
        QTRY_VERIFY(isBelow());
        QCOMPARE(writer.window().size(), QSize(1280, 720));
        writer.click(writer.part("Show the form"));
        QTRY_VERIFY(!isBelow());
    }

    void keepsBothInStepOnOneUndoStack()
    {
        Writer writer(m_project, "1");
        writer.clickOn("second");
        writer.type("the_");
        QLineEdit *name = fieldWith(settledForm(writer), "the_second");
        QVERIFY(name);
        writer.press(Qt::Key_Down);

        name = fieldWith(settledForm(writer), "the_second");
        QVERIFY(name);
        writer.click(*name);
        QCOMPARE(writer.up().textCursor().block().text(), u"Name = \"the_second\"");
        writer.press(Qt::Key_End);
        writer.type("_one");
        writer.press(Qt::Key_Return);
        const FormPanel &form = settledForm(writer);
        QVERIFY(writer.text().contains("\"the_second_one\""));
        QVERIFY(form.isAncestorOf(writer.window().focusWidget()));

        writer.choose("Undo");
        QVERIFY(fieldWith(settledForm(writer), "the_second"));
        writer.press(QKeySequence::Undo);
        QCOMPARE(writer.text(), twoModels);
        writer.choose("Redo");
        QVERIFY(fieldWith(settledForm(writer), "the_second"));
        QVERIFY(form.isAncestorOf(writer.window().focusWidget()));
    }
};

MIGRASCOPE_TEST(TextAndFormTest)
#include "text_and_form_test.moc"

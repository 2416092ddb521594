#include "tests/support/targets/target.h"
#include "tests/support/test_registry.h"
#include "tests/views/connections/connecting_user.h"
#include "tests/views/connections/private_bus.h"

#include <QDirIterator>
#include <QSettings>

using namespace migrascope;
using namespace migrascope::testing;

class PasswordsTest : public QObject {
    Q_OBJECT

    using Place = database::SavedConnection::Password;

    Project m_project{{{"1_a.up.sql", "CREATE TABLE a (id integer);\n"}}};
    std::unique_ptr<Target> m_target;

    void connectAndRemember(ConnectingUser &user)
    {
        user.choose("Connect…");
        user.pasteUrl(Target::urlOf(m_target->address()));
        user.fill("Name", "staging");
        user.push("Remember the password");
        user.push("Connect");
        QTRY_VERIFY(user.hasStatus() && !user.book().isBusy());
    }

    /// The password, or why there is none.
    static QString inKeyring(ConnectionBook &book, const QString &id)
    {
        std::optional<QString> answer;
        QObject context;
        book.readPassword(id, &context, [&](const auto &kept) { answer = kept ? *kept : kept.error().cause; });
        return QTest::qWaitFor([&] { return answer.has_value(); }) ? *answer : QString();
    }

private slots:
    void initTestCase()
    {
        PrivateBus::instance();
        m_target = Target::make(Dialect::Postgres);
    }
    void cleanupTestCase() { m_target.reset(); }
    void init() { QSettings().clear(); }

    void cleanup()
    {
        QSettings().sync();
        QDirIterator files(qEnvironmentVariable("XDG_DATA_HOME"), QDir::Files | QDir::Hidden,
                           QDirIterator::Subdirectories);
        QByteArray all;
        while (files.hasNext()) {
            QFile file(files.next());
            all += file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        }
        QVERIFY(all.contains("staging"));
        QVERIFY(!all.contains(m_target->address().password.left(5).toUtf8()));
    }

    void withoutAKeyringItAsksEachTime()
    {
        {
            ConnectingUser user(m_project.path());
            connectAndRemember(user);
            QVERIFY(user.notices().contains("The password of staging is not remembered"));
            QCOMPARE(user.book().all().first().password, Place::Ask);
        }
        ConnectingUser user(m_project.path());
        QVERIFY(!user.database());
        user.pick("staging (PostgreSQL)");
        QVERIFY(!user.database());
        user.answer("hunter2");
        QTRY_VERIFY(user.dialog() && user.said().contains("refused the user name or the password"));
        user.answer(m_target->address().password);
        QTRY_VERIFY(user.hasStatus());
    }

    void theKeyringKeepsItUntilItIsNoLongerWanted()
    {
        const QString password = m_target->address().password;
        QVERIFY(PrivateBus::instance().startKeyring());
        const auto stop = qScopeGuard([] { PrivateBus::instance().stopKeyring(); });
        {
            ConnectingUser user(m_project.path());
            connectAndRemember(user);
        }
        ConnectingUser user(m_project.path());
        database::SavedConnection staging = user.book().all().first();
        QCOMPARE(inKeyring(user.book(), staging.id), password);
        user.pick("staging (PostgreSQL)");
        QTRY_VERIFY(user.hasStatus());

        // One that has gone stale is asked for, and replaced.
        staging.address.password = "stale";
        QVERIFY(user.book().save(staging));
        user.pick("staging (PostgreSQL)");
        user.answer(password);
        QTRY_VERIFY(user.hasStatus());
        QCOMPARE(inKeyring(user.book(), staging.id), password);

        user.choose("Connect…");
        QCOMPARE(user.field("Password").text(), "");
        user.push("Test");
        QTRY_VERIFY(user.said().startsWith("Connected to PostgreSQL"));
        database::Address elsewhere = m_target->address();
        elsewhere.host = m_project.path("elsewhere");
        user.pasteUrl(elsewhere.url());
        user.pasteUrl(m_target->address().url());
        user.push("Test");
        QTRY_VERIFY(user.said().contains("needs a valid password"));
        user.push("Remember the password");
        user.push("Save");
        QCOMPARE(inKeyring(user.book(), staging.id), "The system keyring no longer has the password.");

        QVERIFY(user.book().save(staging));
        QCOMPARE(inKeyring(user.book(), staging.id), "stale");
        user.book().remove(staging.id);
        QCOMPARE(inKeyring(user.book(), staging.id), "The system keyring no longer has the password.");
        staging.address.password = password;
        QVERIFY(user.book().save(staging));
        QTRY_VERIFY(!user.book().isBusy());
    }

    void aKeyringThatHasGoneIsNamedAndTheUserAsked()
    {
        ConnectingUser user(m_project.path());
        QVERIFY(database::SavedConnections().save({{}, "staging", m_target->address(), Place::Keyring}));
        user.pick("staging (PostgreSQL)");
        QTRY_VERIFY(user.dialog());
        QVERIFY(user.said().startsWith("The system keyring is locked or not running."));
        user.answer(m_target->address().password);
        QTRY_VERIFY(user.hasStatus() && !user.book().isBusy());
    }
};

MIGRASCOPE_TEST(PasswordsTest)
#include "passwords_test.moc"

#pragma once

#include "tests/views/user.h"
#include "views/dry_run/dry_run_page.h"

#include <QMenu>
#include <QMessageBox>
#include <QTest>

namespace migrascope::testing {

/// A user on the Dry run page.
class Rehearser : public User {
public:
    DryRunPage &dryRun() { return *window().findChild<DryRunPage *>(); }
    QString verdict() const { return label("verdict"); }

    void openOnThePage(const QString &path, const QString &migration = {});
    /// Connects the selected history, and waits for its status.
    void connectTo(const database::Address &address);

    void clickRun() { click(part("Run the dry run")); }
    void waitForEnd();
    void run();
    /// Opens the options, and picks the first that has this text. Gives the texts of all.
    QStringList chooseOption(const QString &text);
    void showPart(const QString &title);

    /// Null if none is open.
    QMessageBox *question();
    void answer(const QString &button);

    /// The texts of the cells of the first row whose own first cell has `text`.
    QStringList cells(const QString &view, const QString &text);
    /// The first cell of the current result.
    QString currentResult();
};

} // namespace migrascope::testing

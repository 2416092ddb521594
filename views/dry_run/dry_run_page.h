#pragma once

#include "views/widgets/page.h"

namespace migrascope {

class Drafts;

/// Rehearses the selected history against its connection, and shows what came of it.
class DryRunPage : public Page {
    Q_OBJECT

public:
    DryRunPage(Navigator &navigator, Drafts &drafts);

    /// Both bring the page to the front.
    void start();
    void showStatus();
    void cancel();
    bool isRunning() const { return m_isRunning; }

    void takeFocus() override { setFocus(); }
    void startFind() override {}

signals:
    void runningChanged(bool isRunning);
    void connectionRequested();
    void sampleRequested();

protected:
    void display(const Selection &selection) override;

private:
    bool m_isRunning = false;
};

} // namespace migrascope

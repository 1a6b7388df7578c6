"""The browser app. It calls only `Warehouse`, and computes nothing."""

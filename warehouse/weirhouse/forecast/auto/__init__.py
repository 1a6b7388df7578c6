"""The default forecast: an ensemble of whichever methods a stock's data allow."""

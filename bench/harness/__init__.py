"""The benchmark driver. It needs only the standard library; the peers run in processes of their own."""
